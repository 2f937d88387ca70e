namespace AdaptiveFem.Solver.Quantities;

/// <summary>
/// What a solution has to tell, as named quantities, fields and curves. Result files, tables and pictures are made from
/// this alone, so that they need not know which physics was solved. Each member is computed when it is asked for.
/// </summary>
internal abstract class Findings
{
    /// <summary>What the solution's estimate is the error of.</summary>
    public abstract ErrorMeasure ErrorMeasure { get; }

    /// <summary>The figures that are recorded for every mesh of a run.</summary>
    public abstract IReadOnlyList<Quantity> StepQuantities { get; }

    /// <summary>The figures that are recorded for the last mesh only.</summary>
    public virtual QuantityGroup? Group => null;

    /// <summary>Which of several models were solved, as words that a summary keeps beside the group.</summary>
    public virtual IReadOnlyList<(string Name, string Word)> Models => [];

    /// <summary>The least and the greatest value of the solution; null where they tell nothing.</summary>
    public virtual (double Least, double Greatest)? Extremes => null;

    /// <summary>The one number that the estimate is the error bar of; null where the estimate is a norm.</summary>
    public virtual Quantity? Headline => null;

    /// <summary>The answer as people read it, the most wanted line first.</summary>
    public abstract IEnumerable<Fact> Facts { get; }

    /// <summary>The fields that go into the mesh file, at the unknowns of the solution.</summary>
    public abstract IReadOnlyList<NamedField> Fields { get; }

    /// <summary>The field that pictures show.</summary>
    public abstract ShownField Shown { get; }

    /// <summary>The problem as it was understood; null where the other pictures say enough.</summary>
    public virtual Sketch? Sketch => null;

    /// <summary>Where the answer lies, if that is a small body in a large domain.</summary>
    public virtual Box? Body => null;

    public virtual IReadOnlyList<NamedTable> Tables => [];

    public virtual IReadOnlyList<Profile> Profiles => [];

    public virtual IReadOnlyList<NamedPlot> Plots => [];
}
