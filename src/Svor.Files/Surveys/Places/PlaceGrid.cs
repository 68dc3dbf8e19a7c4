using System.Runtime.InteropServices;
using Svor.Model.Travel;

namespace Svor.Files.Surveys.Places;

/// <summary>Counts places by cubes of space, which have no seam at the date line or the poles. Every step takes constant time.</summary>
internal sealed class PlaceGrid
{
    private const double CubeMetres = 50_000;
    private const int Stride = 512;

    private readonly Dictionary<int, (int Count, GeoPoint First)> cubes = [];
    private readonly Dictionary<int, int> around = [];

    public PlaceGrid()
    {
    }

    public PlaceGrid(IEnumerable<GeoPoint?> places)
    {
        foreach (var place in places)
        {
            Add(place);
        }
    }

    /// <summary>The places of several grids together.</summary>
    public PlaceGrid(IEnumerable<PlaceGrid> grids)
    {
        foreach (var (key, cube) in grids.SelectMany(grid => grid.cubes))
        {
            Add(key, cube.Count, cube.First);
        }
    }

    public int Count { get; private set; }

    /// <summary>For each cube, how many places it holds and the first of them.</summary>
    public IEnumerable<(int Count, GeoPoint First)> Cubes => cubes.Values;

    /// <summary>A place in the fullest cube.</summary>
    public GeoPoint Centre => Cubes.MaxBy(cube => cube.Count).First;

    public static int Key(GeoPoint place)
    {
        var (x, y, z) = SpherePoint.Of(place);
        return Key(Step(x), Step(y), Step(z));

        static int Step(double axis) => (int)Math.Floor(axis * SpherePoint.EarthRadiusMetres / CubeMetres);
    }

    /// <summary>An unknown place is not counted.</summary>
    public void Add(GeoPoint? place)
    {
        if (place is { } known)
        {
            Add(Key(known), 1, known);
        }
    }

    /// <summary>Counts every place within 50 km, and none beyond 175 km.</summary>
    public int Near(GeoPoint place)
    {
        var key = Key(place);
        return around.TryGetValue(key, out var count) ? count : around[key] = CountAround(key);
    }

    private static int Key(int x, int y, int z) => (((x * Stride) + y) * Stride) + z;

    private int CountAround(int key)
    {
        int[] steps = [-1, 0, 1];
        return (from x in steps from y in steps from z in steps select cubes.GetValueOrDefault(key + Key(x, y, z)).Count).Sum();
    }

    private void Add(int key, int count, GeoPoint first)
    {
        ref var cube = ref CollectionsMarshal.GetValueRefOrAddDefault(cubes, key, out var exists);
        cube = (cube.Count + count, exists ? cube.First : first);
        Count += count;
    }
}
