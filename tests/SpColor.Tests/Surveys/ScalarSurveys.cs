using SpColor.Problems;
using SpColor.Surveys;
using SpColor.Surveys.Kernels;
using SpColor.Surveys.Layout;

namespace SpColor.Tests.Surveys;

/// <summary>
/// The survey equations as plainly as they can be written, in double precision, on a copy of a graph's state.
/// </summary>
internal sealed unsafe class ScalarSurveys
{
    private readonly List<(bool IsEdge, double Firmness, Link[] Links)> constraints = [];
    private readonly List<Link>[] linksOf;
    private readonly double damping;
    private readonly bool isBeliefs;

    public ScalarSurveys(SurveyGraph graph, bool isBeliefs = false, bool hasWeights = false)
    {
        (damping, this.isBeliefs) = (graph.Calming.Damping, isBeliefs);
        linksOf = [.. Enumerable.Range(0, graph.VariableCount).Select(_ => new List<Link>())];
        Fields = [.. Enumerable.Range(0, graph.VariableCount).Select(variable => (double)graph.FieldOf(variable))];
        foreach (BundleGroup group in graph.Stretches)
        {
            for (int place = 0; place < group.Bundles * Lanes.Count; place++)
            {
                Link[] links =
                [
                    .. Enumerable
                        .Range(place / Lanes.Count * group.Size, group.Size)
                        .Select(column => Copy(graph, group, column, place % Lanes.Count)),
                ];
                if (links[0].Literal.Variable < graph.VariableCount)
                {
                    double firmness = hasWeights ? WeightScale.FirmnessOf(group.Grade, graph.Firmness) : graph.Firmness;
                    constraints.Add((group.Kind == ConstraintKind.NotAllEqual, firmness, links));
                    Array.ForEach(links, link => linksOf[link.Literal.Variable].Add(link));
                }
            }
        }
    }

    public double[] Fields { get; }

    public IEnumerable<double> Surveys =>
        constraints
            .SelectMany(constraint => constraint.Links)
            .SelectMany(link => new[] { link.ForcesTrue, link.ForcesFalse });

    /// <summary>The constraints as the layout holds them.</summary>
    public IEnumerable<string> Constraints =>
        constraints.Select(constraint =>
            (constraint.IsEdge ? "n " : "") + string.Join(' ', constraint.Links.Select(link => link.Literal.Dimacs))
        );

    public void Sweep()
    {
        foreach ((bool isEdge, double firmness, Link[] links) in constraints)
        {
            var cavities = Array.ConvertAll(links, link => Weigh(link.Literal, link));
            for (int at = 0; at < links.Length; at++)
            {
                var others = cavities.Where((_, other) => other != at).ToArray();
                links[at].ForcesTrue = Damp(
                    links[at].ForcesTrue,
                    others.Aggregate(firmness, (product, cavity) => product * cavity.False),
                    isEdge
                );
                links[at].ForcesFalse = isEdge
                    ? Damp(
                        links[at].ForcesFalse,
                        others.Aggregate(firmness, (product, cavity) => product * cavity.True),
                        isEdge
                    )
                    : 0;
            }
        }
    }

    /// <summary>W⁺, W⁻ and log Z of a literal, from its field, if asked, and all its surveys but one.</summary>
    public (double True, double False, double LogZ) Weigh(Literal literal, Link? except = null, bool withField = true)
    {
        double field = withField ? Fields[literal.Variable] * (literal.IsNegative ? -1 : 1) : 1;
        double logC = Math.Log(Math.Abs(field)),
            logA = field < 0 ? logC : 0,
            logB = field > 0 ? logC : 0;
        foreach (Link link in linksOf[literal.Variable].Where(link => link != except))
        {
            (double toTrue, double toFalse) =
                link.Literal == literal ? (link.ForcesTrue, link.ForcesFalse) : (link.ForcesFalse, link.ForcesTrue);
            (logA, logB, logC) = (
                logA + Math.Log(1 - toFalse),
                logB + Math.Log(1 - toTrue),
                logC + Math.Log(1 - toTrue - toFalse)
            );
        }

        double top = Math.Max(logA, logB),
            a = Math.Exp(logA - top),
            b = Math.Exp(logB - top),
            c = isBeliefs ? 0 : Math.Exp(logC - top),
            z = a + b - c;
        return ((a - c) / z, (b - c) / z, top + Math.Log(z));
    }

    /// <summary>N·Σ as in the paper: Σ_a Σ_a − Σ_i (n_i − 1) Σ_i.</summary>
    public double Complexity() =>
        constraints.Sum(constraint =>
        {
            var cavities = Array.ConvertAll(constraint.Links, link => Weigh(link.Literal, link));
            double violated =
                cavities.Aggregate(1.0, (product, cavity) => product * cavity.False)
                + (constraint.IsEdge ? cavities.Aggregate(1.0, (product, cavity) => product * cavity.True) : 0);
            return Math.Log(1 - violated) + cavities.Sum(cavity => cavity.LogZ);
        }) - linksOf.Select((links, variable) => (links.Count - 1) * Weigh(Literal.Positive(variable)).LogZ).Sum();

    /// <summary>An edge's surveys are rounded to 16 bits.</summary>
    private double Damp(double old, double fresh, bool isEdge)
    {
        double strongest = isEdge ? SurveyPair.Strongest : SweepKernel.StrongestSurvey;
        double exact = (damping * old) + ((1 - damping) * strongest * fresh);
        return isEdge ? Math.Round(exact * SurveyPair.One) / SurveyPair.One : exact;
    }

    private static Link Copy(SurveyGraph graph, BundleGroup group, int column, int lane)
    {
        bool isNegative = ((*graph.Layout.NegationsAt(group.FirstColumn + column) >> lane) & 1) != 0;
        float* stored = (float*)graph.SurveysAt(group.FirstColumn + column) + lane;
        (double allowsTrue, double allowsFalse) =
            group.Kind == ConstraintKind.Clause ? (1, *stored) : SurveyPair.Chances(*(uint*)stored);
        return new Link(
            Literal.Positive(Lanes.VariableAt(graph.Layout.SlotsAt(group.FirstColumn + column)[lane])) ^ isNegative
        )
        {
            ForcesTrue = 1 - allowsFalse,
            ForcesFalse = 1 - allowsTrue,
        };
    }

    internal sealed class Link(Literal literal)
    {
        public Literal Literal => literal;

        public double ForcesTrue { get; set; }

        public double ForcesFalse { get; set; }
    }
}
