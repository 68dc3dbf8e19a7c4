namespace Svor.Model;

/// <summary>The standard normal distribution.</summary>
internal static class Normal
{
    public static double Density(double z) => Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI);

    /// <summary>The chance of at most z, within 2e-4 (Page, 1977).</summary>
    public static double Below(double z) => 1 / (1 + Math.Exp(-z * (1.5976 + (0.070566 * z * z))));

    /// <summary>The inverse of <see cref="Below"/>, by bisection.</summary>
    public static double Quantile(double chance)
    {
        var (low, high) = (-8.0, 8.0);
        while (high - low > 1e-6)
        {
            var middle = (low + high) / 2;
            (low, high) = Below(middle) < chance ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>A draw by Box and Muller's method.</summary>
    public static double NextNormal(this SeededRandom random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
}
