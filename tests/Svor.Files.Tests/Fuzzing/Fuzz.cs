using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using Svor.Model;

namespace Svor.Files.Tests.Fuzzing;

/// <summary>
/// Runs a check on generated inputs, the same ones every time. SVOR_FUZZ multiplies their number, and SVOR_FUZZ_SEED picks others.
/// </summary>
internal static partial class Fuzz
{
    private const long MostBytesAllocated = 256 << 20;

    // Only a reader that never ends takes this long.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(25);

    private static readonly string[] Tokens =
    [
        "", "0", "-1", "1", "2", "0.5", "1e308", "-1e308", "1e-320", "1e999", "NaN", "Infinity", "2147483647", "2147483648", "-2147483648",
        "99999999", "9223372036854775808", "90", "-90", "180", "1,234", "24:00", "99999:59:59", "0001-01-01 00:00+14:00",
        "9999-12-31T23:59:59Z", "31/12/2030 7:30", "null", "true", "[]", "{}", "[[]]", "\"\"", "\"", "'", ",", ";", ":", "\t", " ",
        "\n", "\r", "\0", "<", ">", "/>", "&#0;", "<![CDATA[", "[", "]", "(", "\\", "\\ud800", "|", "~",
        "\uFEFF", "\uFFFE", "\u0301", "é", "東", "٣", "😀",
    ];

    /// <summary>A sound file with a few changes: to a value or a line, which gets far into a reader, or to its bytes.</summary>
    public static Gen<byte[]> Mutations(byte[] sound) =>
        Gen.Select(Gen.Int[0, 11], Gen.Int[0, 1 << 20], Gen.Int[0, 1 << 20]).Array[1, 3]
            .Select(edits => Encoding.Latin1.GetBytes(edits.Aggregate(Encoding.Latin1.GetString(sound), Apply)));

    /// <summary>Changes that keep a binary file's length, so that its offsets still lead somewhere.</summary>
    public static Gen<byte[]> ByteChanges(byte[] sound) => Gen.Select(Gen.Int[0, sound.Length - 1], Gen.Byte).Array[1, 3].Select(edits =>
    {
        byte[] changed = [.. sound];
        Array.ForEach(edits, edit => changed[edit.Item1] = edit.Item2);
        return changed;
    });

    /// <summary>Every input must give a result or a refusal, within the memory cap.</summary>
    public static Task Reads(Gen<byte[]> inputs, int count, Action<byte[]> read) => Holds(inputs, count, Shown, input =>
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            read(input);
        }
        catch (InputException refusal)
        {
            Assert.NotEmpty(refusal.Message);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytesAllocated);
    });

    /// <summary>CsCheck's own runner takes a seed for its first input only, so its generators are driven from here.</summary>
    public static async Task Holds<T>(Gen<T> inputs, int count, Func<T, string> show, Action<T> check)
    {
        var random = new PCG(1, (ulong)Variable("SVOR_FUZZ_SEED"));
        var failures = new Dictionary<string, string>();
        for (var run = 0; run < count * Variable("SVOR_FUZZ"); run++)
        {
            var input = inputs.Generate(random, null, out _);
            if (await Record.ExceptionAsync(() => Task.Run(() => check(input)).WaitAsync(Patience)) is { } failure)
            {
                failures.TryAdd($"{failure.GetType()} {failure.TargetSite}", $"Input {run}: {show(input)}\n{failure}");
                Assert.False(failure is TimeoutException, $"Input {run} is never done with: {show(input)}");
            }
        }

        Assert.True(failures.Count == 0, string.Join("\n\n", failures.Values));
    }

    private static int Variable(string name) => int.Parse(Environment.GetEnvironmentVariable(name) ?? "1", CultureInfo.InvariantCulture);

    private static string Shown(byte[] input) =>
        input.AsSpan().Count((byte)0) > 3 ? Convert.ToBase64String(input) : Encoding.UTF8.GetString(input).ReplaceLineEndings("⏎");

    private static string Apply(string text, (int Kind, int Place, int Choice) edit)
    {
        var parts = (edit.Kind is 6 or 7 ? Lines() : Values()).Matches(text);
        if (parts.Count == 0)
        {
            return text;
        }

        var (part, at) = (parts[edit.Place % parts.Count], edit.Place % text.Length);
        var token = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(Tokens[edit.Choice % Tokens.Length]));
        string Replaced(string with) => text.Remove(part.Index, part.Length).Insert(part.Index, with);
        return edit.Kind switch
        {
            <= 4 => Replaced(token),
            5 or 6 => Replaced(parts[edit.Choice % parts.Count].Value),
            7 => Replaced(string.Concat(Enumerable.Repeat(part.Value, edit.Choice % 4))),
            8 => text.Insert(at, token),
            9 => text.Remove(at, 1).Insert(at, $"{(char)(edit.Choice % 256)}"),
            10 => text.Remove(at, Math.Min(edit.Choice % 20, text.Length - at)),
            _ => edit.Choice % 2 == 0 ? text[..at] : text.Insert(at, string.Concat(Enumerable.Repeat(token, 3000))),
        };
    }

    [GeneratedRegex(@"[\w.:-]*\w|""[^""\n]*""(?=[,}\]])")]
    private static partial Regex Values();

    [GeneratedRegex(@".+\n?")]
    private static partial Regex Lines();
}
