using System.Globalization;

namespace Svor.Files.Tables.Numbers;

/// <summary>Numbers as people write them: either decimal mark, thousands set apart, a typographic minus.</summary>
internal static class NumberText
{
    private const int Longest = 64;

    // Whole numbers of this many digits, and these powers of ten, are exact in a double.
    private const int ExactDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Null if the text is no finite number with this decimal mark. The other mark, or a space, may group thousands.</summary>
    public static double? Parse(ReadOnlySpan<char> text, char mark)
    {
        if (Simple(text, mark) is { } simple)
        {
            return simple;
        }

        if (text.Length > Longest)
        {
            return mark == '.' ? Plain(text) : null;
        }

        Span<char> plain = stackalloc char[Longest];

        // Digits are counted since the last grouping mark: the first group has one to three, and every later one three.
        var (length, digits, grouped, whole) = (0, 0, false, true);

        // Accounts write -5 as (5) or 5-.
        if (text is ['(', .., ')'] or [_, .., '-'])
        {
            plain[length++] = '-';
            text = text[^1] == ')' ? text[1..^1] : text[..^1];
        }

        foreach (var typed in text)
        {
            // East Asian keyboards type full-width forms of ASCII.
            var c = typed is >= '\uFF01' and <= '\uFF5E' ? (char)(typed - 0xFEE0) : typed;
            if (char.IsAsciiDigit(c))
            {
                plain[length++] = c;
                digits++;
            }
            else if (c != mark && c is '.' or ',' or ' ' or '\u00A0' or '\u202F' or '\'' or '\u2019')
            {
                if (!whole || (grouped ? digits != 3 : digits is 0 or > 3 || plain[length - digits] == '0'))
                {
                    return null;
                }

                (grouped, digits) = (true, 0);
            }
            else if (whole && grouped && digits != 3)
            {
                return null;
            }
            else
            {
                whole &= c != mark && c is not ('e' or 'E');
                plain[length++] = c == mark ? '.' : c is '\u2212' or '\u2013' ? '-' : c;
            }
        }

        return whole && grouped && digits != 3 ? null : Plain(plain[..length]);
    }

    /// <summary>
    /// Reads nearly every number of a survey quickly: a minus, up to 15 digits and one decimal mark. Null for any other text.
    /// Dividing two exact doubles rounds correctly, so the result is that of a full parser (Clinger, 1990).
    /// </summary>
    public static double? Simple(ReadOnlySpan<char> text, char mark)
    {
        var value = 0L;
        var digits = 0;
        var digitsBeforeMark = -1;
        foreach (var c in text is ['-', .. var rest] ? rest : text)
        {
            if (char.IsAsciiDigit(c) && digits < ExactDigits)
            {
                value = (10 * value) + (c - '0');
                digits++;
            }
            else if (c == mark && digitsBeforeMark < 0)
            {
                digitsBeforeMark = digits;
            }
            else
            {
                return null;
            }
        }

        var size = value / PowersOfTen[digitsBeforeMark < 0 ? 0 : digits - digitsBeforeMark];
        return digits == 0 ? null : text[0] == '-' ? -size : size;
    }

    /// <summary>The decimal mark that the text can only be read with, if there is one.</summary>
    public static char? MarkShown(ReadOnlySpan<char> text) => (Parse(text, '.'), Parse(text, ',')) switch
    {
        (not null, null) => '.',
        (null, not null) => ',',
        _ => null,
    };

    /// <summary>Data frames write the id 12 as 12.0 in a column that has had gaps or fractions.</summary>
    public static string WithoutPointZero(string id) => id is [_, .., '.', '0'] && id[..^2].All(char.IsAsciiDigit) ? id[..^2] : id;

    /// <summary>A finite number as programs write it, and nothing else.</summary>
    public static double? Plain(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;
}
