using System.Text;
using System.Text.Json;
using SpColor.CommandLine;

namespace SpColor.Cli;

/// <summary>What a <see cref="Client"/> gets beside the usual output: lines of a keyword and JSON.</summary>
internal sealed class ClientLines(CompetitionOutput output)
{
    /// <summary>Sends the format, and the names of a file's vertices unless they are just their numbers.</summary>
    public void Describe(Instance instance, bool isFile)
    {
        Send("format", json => json.WriteStringValue(OptionValue.NameOf(instance.Format!.Value)));
        IEnumerable<int> vertices = Enumerable.Range(1, instance.VariableCount);
        if (!isFile || vertices.All(vertex => instance.NameOf(vertex) == $"{vertex}"))
        {
            return;
        }

        Send("names", json =>
        {
            json.WriteStartArray();
            foreach (int vertex in vertices)
            {
                json.WriteStringValue(instance.NameOf(vertex));
            }

            json.WriteEndArray();
        });
    }

    public void Send(string keyword, Action<Utf8JsonWriter> write)
    {
        using var text = new MemoryStream();
        using (var json = new Utf8JsonWriter(text))
        {
            write(json);
        }

        output.WriteLine($"{keyword} {Encoding.UTF8.GetString(text.ToArray())}");
    }
}
