using System.CommandLine;
using System.Globalization;
using Svor.Files;

namespace Svor.Cli.Options;

/// <summary>Options that read and behave alike in every command that has them.</summary>
internal static class CommonOptions
{
    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON, for scripts." };

    public static Option<int?> Threads() =>
        Whole("--threads", "Threads to solve on. Any number gives the same result. [default: one a core]", 1, HostOptions.MaxThreads);

    /// <summary>An option that takes a whole number, both limits included.</summary>
    public static Option<int?> Whole(string name, string description, int min, int max) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            if (int.TryParse(result.Tokens[0].Value, out var number) && number >= min && number <= max)
            {
                return number;
            }

            result.AddError($"{name} cannot be '{result.Tokens[0].Value}'. Use a whole number from {min} to {max}.");
            return null;
        },
    };

    /// <summary>An option that takes a number above zero.</summary>
    public static Option<double?> Positive(string name, string valueName, string description, double max) =>
        Number(name, valueName, description, number => number > 0 && number <= max, $"above 0 and up to {max}");

    /// <summary>An option that takes zero or a number above it.</summary>
    public static Option<double?> FromZero(string name, string valueName, string description, double max) =>
        Number(name, valueName, description, number => number >= 0 && number <= max, $"from 0 to {max}");

    private static Option<double?> Number(string name, string valueName, string description, Func<double, bool> fits, string range) =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            CustomParser = result =>
            {
                var typed = result.Tokens[0].Value;
                if (double.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && fits(number))
                {
                    return number;
                }

                result.AddError($"{name} cannot be '{typed}'. Use a number {range}, with a point for decimals.");
                return null;
            },
        };
}
