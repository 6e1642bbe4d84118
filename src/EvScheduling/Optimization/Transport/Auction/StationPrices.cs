using System.Numerics;
using EvScheduling.Routing;

namespace EvScheduling.Optimization;

/// <summary>
/// A price in minutes for each station, with a floor on the prices in each box of a tree. A search for the least drive
/// plus price can so pass over a box that is near but dear, as well as one that is far.
/// </summary>
internal sealed class StationPrices
{
    private readonly double[] _floorOfNode;

    // A floor on each station's price in the order of the tree, with room to read a whole vector at the end.
    private readonly double[] _floors;

    /// <param name="tree">The stations.</param>
    /// <param name="prices">Their prices, which the caller may raise. Further entries are ignored.</param>
    public StationPrices(PointTree tree, double[] prices)
    {
        Tree = tree;
        Prices = prices;
        _floors = new double[tree.Boxes.Items.Length + Simd.Width];
        _floorOfNode = new double[tree.Boxes.NodeNumbers];
        Refresh();
    }

    public PointTree Tree { get; }

    public double[] Prices { get; }

    /// <summary>Floors on the prices of the stations from a place in the order of the tree on.</summary>
    public Vector<double> FloorsFrom(int place) => new(_floors, place);

    public double FloorIn(in BoxTree.Node node) => _floorOfNode[node.Number];

    /// <summary>Makes the floors exact again.</summary>
    public void Refresh() => Refresh(Tree.Boxes.Root);

    private double Refresh(in BoxTree.Node node)
    {
        bool isLeaf = Tree.Boxes.IsLeaf(node);
        double least = isLeaf ? RefreshLeaf(node) : Doubles.Min(Refresh(node.Lower), Refresh(node.Upper));
        _floorOfNode[node.Number] = least;
        return least;
    }

    private double RefreshLeaf(in BoxTree.Node leaf)
    {
        int[] stations = Tree.Boxes.Items;
        double least = double.PositiveInfinity;
        for (int place = leaf.Start; place < leaf.End; place++)
        {
            _floors[place] = Prices[stations[place]];
            least = Doubles.Min(least, _floors[place]);
        }

        return least;
    }
}
