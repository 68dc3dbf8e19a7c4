namespace Svor.Model.Populations;

/// <summary>A point or a step on a flat map, in metres. It uses no trigonometry, in whose last digits systems differ.</summary>
internal readonly record struct PlanePoint(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    public static PlanePoint operator +(PlanePoint one, PlanePoint other) => new(one.X + other.X, one.Y + other.Y);

    public static PlanePoint operator -(PlanePoint one, PlanePoint other) => new(one.X - other.X, one.Y - other.Y);

    public static PlanePoint operator *(double factor, PlanePoint step) => new(factor * step.X, factor * step.Y);

    /// <summary>An even draw from within a circle of radius one, other than its centre.</summary>
    public static PlanePoint InDisc(SeededRandom random)
    {
        while (true)
        {
            var point = new PlanePoint((2 * random.NextDouble()) - 1, (2 * random.NextDouble()) - 1);
            if (point.Length is > 0 and <= 1)
            {
                return point;
            }
        }
    }

    /// <summary>This step, turned by the angle between two others. Unchanged if either has no length.</summary>
    public PlanePoint Turned(PlanePoint from, PlanePoint to)
    {
        var turn = new PlanePoint((from.X * to.X) + (from.Y * to.Y), (from.X * to.Y) - (from.Y * to.X));
        return turn.Length > 0 ? 1 / turn.Length * new PlanePoint((X * turn.X) - (Y * turn.Y), (X * turn.Y) + (Y * turn.X)) : this;
    }
}
