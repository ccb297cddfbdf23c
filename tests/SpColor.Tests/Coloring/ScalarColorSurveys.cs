using System.Numerics;
using SpColor.Coloring.Surveys;

namespace SpColor.Tests.Coloring;

/// <summary>The survey equations for Q colors as plainly as they can be written, in double precision.</summary>
internal sealed unsafe class ScalarColorSurveys
{
    private readonly ColorSurveys surveys;
    private readonly Instance instance;
    private readonly int[]?[] lists;
    private readonly int colors;

    // By edge and vertex.
    private readonly SortedDictionary<(int Edge, int Vertex), double[]> messages = [];

    /// <summary>Starts from the messages that the surveys have now.</summary>
    public ScalarColorSurveys(ColorSurveys surveys, Instance instance, int[]?[] lists)
    {
        (this.surveys, this.instance, this.lists, colors) = (surveys, instance, lists, surveys.ColorCount);
        void Read(int edge, ReadOnlySpan<uint> places)
        {
            for (int position = 0; position < places.Length; position++)
            {
                ulong* words = surveys.Messages.WordsOf(surveys.Routes.OwnAt(0)[places[position]]);
                messages[(edge, instance[edge][position].Variable)] = Array.ConvertAll(
                    new Span<ushort>(words, colors).ToArray(),
                    units => units / 65536.0
                );
            }
        }

        Routes.ForEachEdge(instance, surveys.Bundles, Read, CancellationToken.None);
    }

    public double[] Chances => [.. messages.Values.SelectMany(message => message)];

    /// <summary>
    /// Under the fields that the surveys have now. The vertices of a bundle all read before any writes.
    /// </summary>
    public void Sweep()
    {
        double damping = surveys.Calming.Damping;
        for (int bundle = 0; bundle < surveys.Bundles.Count; bundle++)
        {
            (double[] Message, double[] Biases)[] sent =
            [
                .. Enumerable.Range(0, VertexBundles.Lanes).SelectMany(lane => Sent(bundle, lane)),
            ];
            foreach ((double[] message, double[] biases) in sent)
            {
                for (int color = 0; color < colors; color++)
                {
                    message[color] = (damping * message[color]) + ((1 - damping) * surveys.Firmness * biases[color]);
                }
            }
        }
    }

    private IEnumerable<(double[] Message, double[] Biases)> Sent(int bundle, int lane)
    {
        int vertex = surveys.Bundles.VerticesOf(bundle)[lane];
        int[] edges = [.. messages.Keys.Where(key => key.Vertex == vertex).Select(key => key.Edge)];
        var field = new double[colors];
        field[surveys.Fields.DirectionOf(bundle)[lane]] = 1 - surveys.Fields.SilenceOf(bundle)[lane];
        return edges.Select(edge =>
            (
                messages[(edge, vertex)],
                Biases(
                    [field, .. edges.Where(other => other != edge).Select(other => Warnings(other, vertex))],
                    lists.ElementAtOrDefault(vertex)
                )
            )
        );
    }

    private double[] Warnings(int edge, int vertex)
    {
        int[] others = [.. instance.LiteralsOf(edge).Select(number => number - 1).Where(other => other != vertex)];
        return
        [
            .. Enumerable
                .Range(0, colors)
                .Select(color => others.Aggregate(1.0, (product, other) => product * messages[(edge, other)][color])),
        ];
    }

    /// <summary>The first survey is the field, which forces its color. Each of the others forbids one.</summary>
    private double[] Biases(double[][] incoming, int[]? list)
    {
        var alone = new double[colors];
        double total = 0;
        for (uint set = 1; set < 1 << colors; set++)
        {
            int[] members = [.. Enumerable.Range(0, colors).Where(color => ((set >> color) & 1) == 1)];
            double term = 1 - incoming[0].Sum() + (members.Length == 1 ? incoming[0][members[0]] : 0);
            term *= incoming[1..]
                .Aggregate(1.0, (product, warnings) => product * (1 - members.Sum(color => warnings[color])));
            term *= BitOperations.PopCount(set) % 2 == 1 ? 1 : -1;
            term *= list is null || members.All(list.Contains) ? 1 : 0;
            total += term;
            Array.ForEach(members, color => alone[color] += term);
        }

        return Array.ConvertAll(alone, weight => weight / total);
    }
}
