namespace Svor.Files;

/// <summary>One way in which a plan breaks a rule.</summary>
public sealed record Violation
{
    internal Violation(string rule, string text)
    {
        Rule = rule;
        Text = text;
    }

    /// <summary>A stable snake_case name, such as <c>capacity</c>.</summary>
    public string Rule { get; }

    /// <summary>Where and how, for a person to read. The wording may change.</summary>
    public string Text { get; internal init; }
}
