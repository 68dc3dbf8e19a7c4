using System.Text.Json.Nodes;
using Svor.Files.Tables.Numbers;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Mappings;

/// <summary>An object of a mapping file. It gathers what is wrong, and knows a key to be unknown because nobody asked for it.</summary>
internal sealed class MappingObject(JsonObject json, string file, string path, List<string> problems)
{
    private readonly List<string> asked = [];

    public IEnumerable<string> Keys => json.Select(entry => entry.Key);

    public JsonNode? this[string key]
    {
        get
        {
            asked.Add(key);
            return json[key];
        }
    }

    /// <summary>The complaint continues a sentence that starts with the key.</summary>
    public void Reject(string key, string complaint) => problems.Add($"{file}: {Spelling.Quote(path + key)} {complaint}");

    /// <summary>An empty object where the key is absent.</summary>
    public MappingObject Object(string key, string example)
    {
        if (this[key] is not (null or JsonObject))
        {
            Reject(key, $"must be an object, such as {example}.");
        }

        return new MappingObject(json[key] as JsonObject ?? [], file, $"{path}{key}.", problems);
    }

    /// <summary>One object or a list of them.</summary>
    public IEnumerable<MappingObject> Objects(string key, string example) =>
        this[key] is JsonArray list && list.All(item => item is JsonObject)
        ? list.Select(item => new MappingObject(item!.AsObject(), file, $"{path}{key}.", problems))
        : [Object(key, example)];

    /// <summary>Text, or a number as it is written. Null where the key is absent or its text is empty.</summary>
    public string? Text(string key)
    {
        if (this[key] is JsonObject or JsonArray)
        {
            Reject(key, "must be one value, not a list or an object.");
        }

        return json[key] is JsonValue value && value.ToString() is { Length: > 0 } text ? text : null;
    }

    /// <summary>One value or a list of them. Null stands for empty text.</summary>
    public string[] Texts(string key)
    {
        JsonNode?[] items = this[key] is JsonArray list ? [.. list] : [json[key]];
        if (items.Length == 0 || items.Any(item => item is JsonObject or JsonArray))
        {
            Reject(key, "must be a value or a list of values.");
        }

        return [.. items.Select(item => item?.ToString() ?? "")];
    }

    public int? Whole(string key, int min, int max)
    {
        if (this[key] is not { } node)
        {
            return null;
        }

        if (NumberText.Plain(node.ToString()) is { } number && double.IsInteger(number) && number >= min && number <= max)
        {
            return (int)number;
        }

        Reject(key, $"must be a whole number from {min} to {max}.");
        return null;
    }

    public T? Word<T>(string key)
        where T : struct, Enum
    {
        if (Text(key) is not { } word)
        {
            return null;
        }

        if (Vocabulary.Meanings(typeof(T), word) is [T meaning, ..])
        {
            return meaning;
        }

        Reject(key, $"cannot be {Spelling.Quote(word)}. {Spelling.Suggest(word, Vocabulary.Words(typeof(T)))}");
        return null;
    }

    /// <summary>Text that another part of Svor reads, or refuses with an <see cref="InputException"/>.</summary>
    public T? Parsed<T>(string key, Func<string, T> parse)
    {
        try
        {
            return Text(key) is { } text ? parse(text) : default;
        }
        catch (InputException refusal)
        {
            Reject(key, $"cannot be used: {refusal.Message}");
            return default;
        }
    }

    /// <summary>To be called once every key has been asked for.</summary>
    public void RejectOthers(Func<string, string?>? cure = null)
    {
        string[] known = [.. asked.Distinct()];
        foreach (var key in Keys.Except(known))
        {
            Reject(key, $"is not a key that Svor knows here. {cure?.Invoke(key) ?? Spelling.Suggest(key, known)}");
        }
    }
}
