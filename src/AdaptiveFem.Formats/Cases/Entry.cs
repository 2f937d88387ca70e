using System.Text.Json;
using AdaptiveFem.Formats.Expressions;
using AdaptiveFem.Formats.Text;
using AdaptiveFem.Solver.Assembly;

namespace AdaptiveFem.Formats.Cases;

/// <summary>
/// A value of a case with its key and where it was written, so that any complaint can name both. Entries form a tree
/// of tables and lists. A property such as <see cref="Number"/> or <see cref="Point"/> gives the value as that kind,
/// and refuses a value of another kind.
/// </summary>
/// <param name="Value">A string, double, bool, list of entries, or ordered dictionary of entries.</param>
/// <param name="Key">The full dotted key; empty for the top-level table.</param>
/// <param name="Place">The file and line, or the option; empty for a value that the program put in.</param>
/// <param name="Folder">What a relative path in the value starts from.</param>
internal sealed record Entry(object Value, string Key, string Place, string Folder)
{
    /// <summary>Each part of a dotted key is a level of the tree, which is walked by recursion.</summary>
    public const int MostKeyParts = 32;

    /// <summary>Names go into messages, tables and mesh files, so their length has a bound.</summary>
    private const int LongestName = 200;

    /// <summary>A longer key is cut short in a message.</summary>
    private const int LongestQuotedKey = 200;

    private static readonly Dictionary<string, Expression> s_builtInNames = ExpressionParser.Scope();

    /// <summary>The names that a formula in this entry may use.</summary>
    public Dictionary<string, Expression> Definitions { get; private init; } = s_builtInNames;

    /// <summary>What to write instead, for a setting that was taken for text but looks like mistyped TOML.</summary>
    public string? Advice { get; init; }

    public bool IsTable => Value is OrderedDictionary<string, Entry>;

    public bool IsList => Value is List<Entry>;

    public OrderedDictionary<string, Entry> Table =>
        Value as OrderedDictionary<string, Entry> ?? throw Expected("a table");

    public List<Entry> List => Value as List<Entry> ?? throw Expected("a list");

    /// <summary>The items of a list, or a single value as a list of one.</summary>
    public List<Entry> OneOrMore => Value as List<Entry> ?? [this];

    /// <summary>The entries of a list or a table; none for a single value.</summary>
    public IEnumerable<Entry> Children =>
        Value switch
        {
            List<Entry> list => list,
            OrderedDictionary<string, Entry> table => table.Values,
            _ => [],
        };

    /// <summary>A number counts as text too, since .poly files name their boundaries and regions by numbers.</summary>
    public string Text =>
        Value switch
        {
            string text => text,
            double number => Numbers.Text(number),
            _ => throw Expected("text in quotes"),
        };

    /// <summary>Text that is fit to name a boundary or a region.</summary>
    public string Name
    {
        get
        {
            string name = Text;
            if (name.Length is 0 or > LongestName || name.Any(char.IsControl))
                throw Expected(Invariant($"a name of 1 to {LongestName} printable characters"));
            return name;
        }
    }

    public string Path => System.IO.Path.Combine(Folder, Text);

    public bool Flag => Value as bool? ?? throw Expected("true or false");

    /// <summary>A number, or a formula that may depend on position.</summary>
    public Expression Formula => FormulaWith(Definitions);

    /// <summary>A number, or a formula without variables such as "pi / 4".</summary>
    public double Number
    {
        get
        {
            var formula = Formula;
            if (!formula.IsConstant)
                throw Expected("a number that does not depend on x, y or z");

            double number = formula.ConstantValue;
            return double.IsFinite(number) ? number : throw Expected("a finite number");
        }
    }

    public bool IsRange => NumberRange.IsRange(Value as string);

    /// <summary>The values of "FROM:TO:STEP", or a <see cref="Number"/> as a list of one.</summary>
    public double[] NumberOrRange
    {
        get
        {
            if (!IsRange)
                return [Number];

            // A range is meant as text, so advice on how to make TOML of it would mislead.
            var range = this with { Advice = null };
            return range.WithPlaceInErrors(() => NumberRange.Parse(Text, "the range"));
        }
    }

    public double PositiveNumber => Number > 0 ? Number : throw Expected("a positive number");

    /// <summary>The share that text such as "0.5%" stands for; null for a value that does not end in %.</summary>
    public double? Percentage
    {
        get
        {
            if ((Value as string)?.TrimEnd() is not [.. var number, '%'])
                return null;
            return (this with { Value = number }).Number / 100;
        }
    }

    public int Integer
    {
        get
        {
            double number = Number;
            if (number != Math.Floor(number) || Math.Abs(number) > int.MaxValue)
                throw Expected("a whole number");
            return (int)number;
        }
    }

    public Point2 Point =>
        Value is List<Entry> and [var x, var y] ? new(x.Number, y.Number) : throw Expected("a point [x, y]");

    public Point3 Point3 =>
        Value is List<Entry> and [var x, var y, var z]
            ? new(x.Number, y.Number, z.Number)
            : throw Expected("a point [x, y, z]");

    public Point2[] Points => [.. List.Select(item => item.Point)];

    /// <summary>A formula as the solver takes it, which is faster where it knows that the value is constant.</summary>
    public Coefficient Coefficient => Formulas.ToCoefficient(Formula, Value as string);

    /// <summary>The entry under a key of this table; null where the key is not given.</summary>
    public Entry? this[string key] => Table.GetValueOrDefault(key);

    public static Entry NewTable(string key, string place, string folder) =>
        new(new OrderedDictionary<string, Entry>(), key, place, folder);

    /// <summary>The members of an enumeration as a case writes them: in lower case, with hyphens.</summary>
    public static string[] Words<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);

    /// <summary>A point of the plane or of space.</summary>
    public Point3 PointIn(int dimension) => dimension == 2 ? Point : Point3;

    /// <summary>The full dotted key of an entry in this table.</summary>
    public string KeyOfChild(string name) => Key.Length == 0 ? name : $"{Key}.{name}";

    public Entry Required(string key) => this[key] ?? throw Error($"the key '{key}' is missing.");

    /// <summary>Refuses any other key in this table, so that a misspelt one is not passed over.</summary>
    public void AllowOnly(params string[] keys)
    {
        foreach (var (key, entry) in Table)
        {
            if (!keys.Contains(key))
                throw new UnknownKeyException(entry.AfterPlace(Names.Unknown(key, keys, "key")));
        }
    }

    /// <summary>The one key of several alternatives that this table has, and its entry.</summary>
    public (string Key, Entry Entry) ExactlyOneOf(params string[] keys)
    {
        string[] given = Array.FindAll(keys, Table.ContainsKey);
        if (given is not [var key])
            throw Error($"give exactly one of {string.Join(", ", keys)}.");
        return (key, Table[key]);
    }

    /// <summary>Text that must be one of these words.</summary>
    public string Word(params string[] choices) =>
        choices.Contains(Text) ? Text : throw Error(Names.Unknown(Text, choices, "value"));

    /// <summary>The member of an enumeration that is written here as one of its <see cref="Words"/>.</summary>
    public T Choice<T>()
        where T : struct, Enum
    {
        string[] words = Words<T>();
        int chosen = Array.IndexOf(words, Word(words));
        return Enum.GetValues<T>()[chosen];
    }

    /// <summary>A number or a formula, with other names than the <see cref="Definitions"/>.</summary>
    public Expression FormulaWith(IReadOnlyDictionary<string, Expression> names) =>
        Value switch
        {
            double number => new Expression.Constant(number),
            string text => WithPlaceInErrors(() => ExpressionParser.Parse(text, names)),
            _ => throw Expected("a number or a formula in quotes"),
        };

    /// <summary>A copy of this entry and of all below it, with other <see cref="Definitions"/>.</summary>
    public Entry WithDefinitions(Dictionary<string, Expression> names)
    {
        var copy = this with { Definitions = names };
        if (IsList)
            return copy with { Value = List.ConvertAll(item => item.WithDefinitions(names)) };
        if (!IsTable)
            return copy;

        var children = new OrderedDictionary<string, Entry>();
        foreach (var (key, child) in Table)
            children.Add(key, child.WithDefinitions(names));
        return copy with { Value = children };
    }

    /// <summary>
    /// Does work that uses this entry. The meshers and solvers know nothing of case files, so where they refuse
    /// something, this adds the entry's place. A refusal that names an entry already passes unchanged.
    /// </summary>
    public T WithPlaceInErrors<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException refusal) when (refusal is not (EntryException or UnknownKeyException))
        {
            throw Error(refusal.Message);
        }
    }

    /// <summary>A refusal of this entry that names its place and key.</summary>
    public InvalidInputException Error(string cause) => new EntryException(AfterPlace($"{cause} {Advice}".TrimEnd()));

    private InvalidInputException Expected(string kind)
    {
        string found = TextFile.Excerpt(TomlWriter.Inline(this));
        return Error($"expected {kind}, but found {found}.");
    }

    /// <summary>A message about this entry, after its place and key.</summary>
    public string AfterPlace(string cause)
    {
        if (Place.Length == 0)
            return cause;
        if (Key.Length == 0)
            return $"{Place}: {cause}";
        return $"{Place}: {TextFile.Excerpt(Key, LongestQuotedKey)}: {cause}";
    }

    /// <summary>A refusal that an entry has been blamed for, so that no entry around it adds a second place.</summary>
    private sealed class EntryException(string message) : InvalidInputException(message);
}
