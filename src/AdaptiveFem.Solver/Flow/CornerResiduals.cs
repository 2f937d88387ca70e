namespace AdaptiveFem.Solver.Flow;

/// <summary>What one cell adds to the two equations at each of its corners, without derivatives.</summary>
internal readonly record struct CornerResiduals(int Cell, PerCorner<double> Mass, PerCorner<double> Entropy)
{
    public CornerResiduals Less(CornerResiduals other)
    {
        var mass = Mass;
        var entropy = Entropy;
        for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
        {
            mass[corner] -= other.Mass[corner];
            entropy[corner] -= other.Entropy[corner];
        }

        return new CornerResiduals(Cell, mass, entropy);
    }

    /// <summary>The change that they make in a load, by the load's adjoint.</summary>
    public double Weighted(FlowGrid grid, double[] adjoint)
    {
        double sum = 0;
        for (int corner = 0; corner < FlowGrid.CornersPerCell; corner++)
        {
            int node = grid.Cells[Cell].Nodes[corner];
            sum += adjoint[node] * Mass[corner];
            if (grid.CarriesEntropy)
                sum += adjoint[grid.EntropyIndex(node)] * Entropy[corner];
        }

        return sum;
    }
}
