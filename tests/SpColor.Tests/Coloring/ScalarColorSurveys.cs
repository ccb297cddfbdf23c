using System.Numerics;
using SpColor.Coloring.Surveys;
using SpColor.Surveys.Kernels;

namespace SpColor.Tests.Coloring;

/// <summary>The survey equations for Q colors as plainly as they can be written, in double precision.</summary>
internal sealed unsafe class ScalarColorSurveys(ColorSurveys surveys, int[]?[] lists)
{
    private readonly int colors = surveys.ColorCount;

    public double[] Messages { get; } =
        Array.ConvertAll(
            new ReadOnlySpan<float>(surveys.Messages, surveys.Bundles.SlotCount * surveys.ColorCount).ToArray(),
            value => (double)value
        );

    /// <summary>
    /// Under the fields that the surveys have now. The vertices of a bundle all read before any writes.
    /// </summary>
    public void Sweep()
    {
        double damping = surveys.Calming.Damping;
        for (int bundle = 0; bundle < surveys.Bundles.Count; bundle++)
        {
            foreach (
                (int slot, double[] biases) in Enumerable
                    .Range(0, VertexBundles.Lanes)
                    .SelectMany(lane => Sent(bundle, lane))
                    .ToArray()
            )
            {
                double firmness = surveys.HasWeights ? surveys.FirmnessAt(slot) : surveys.Firmness;
                for (int color = 0; color < colors; color++)
                {
                    ref double message = ref Messages[(slot * colors) + color];
                    message =
                        (damping * message) + ((1 - damping) * firmness * SweepKernel.StrongestSurvey * biases[color]);
                }
            }
        }
    }

    private (int Slot, double[] Biases)[] Sent(int bundle, int lane)
    {
        Incidence[] edges =
        [
            .. Enumerable
                .Range(0, surveys.Bundles.ColumnsOf(bundle))
                .Select(column => surveys.Bundles.IncidencesOf(bundle)[(column * VertexBundles.Lanes) + lane]),
        ];
        int[]? list = lists.ElementAtOrDefault(surveys.Bundles.VerticesOf(bundle)[lane]);
        var field = new double[colors];
        field[surveys.Fields.DirectionOf(bundle)[lane]] = 1 - surveys.Fields.SilenceOf(bundle)[lane];
        return
        [
            .. edges.Select(edge =>
                (edge.Slot, Biases([field, .. edges.Where(other => other != edge).Select(Warnings)], list))
            ),
        ];
    }

    private double[] Warnings(Incidence edge)
    {
        int[] others = [.. Enumerable.Range(edge.Slot - edge.Position, edge.Size).Where(slot => slot != edge.Slot)];
        return
        [
            .. Enumerable
                .Range(0, colors)
                .Select(color => others.Aggregate(1.0, (product, slot) => product * Messages[(slot * colors) + color])),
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
