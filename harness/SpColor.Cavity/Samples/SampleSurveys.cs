using SpColor.Basics;
using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Samples;

/// <summary>Survey propagation at one μ, which may be infinite, on one instance, in double precision.</summary>
internal sealed class SampleSurveys
{
    private const int MostSweeps = 1000;
    private const double Converged = 1e-5;
    private const double Vanished = 1e-4;
    private const double Damping = 0.1;

    /// <summary>At infinite μ, two certain and opposite warnings would leave nothing to normalize.</summary>
    private const double StrongestWarning = 1 - 1e-9;

    private readonly SampleGraph graph;
    private readonly double mu;

    // For each literal of each constraint, the cavity chances that it is forced true and false.
    private readonly (double True, double False)[] cavities;
    private readonly (double Up, double Down)[] incoming;

    // One distribution for each level of the leave-one-out recursion.
    private readonly FieldDistribution[] levels;
    private double largestChange;

    public SampleSurveys(SampleGraph graph, double mu, ulong seed)
    {
        (this.graph, this.mu) = (graph, mu);
        var rng = new Rng(seed);
        cavities = new (double, double)[graph.Instance.LiteralCount];
        foreach (ref (double, double) cavity in cavities.AsSpan())
        {
            double frozen = 0.4 + (0.1 * rng.NextDouble());
            cavity = (frozen, frozen);
        }

        incoming = new (double, double)[graph.MaxDegree];
        levels =
        [
            .. Enumerable
                .Range(0, 3 + int.Log2(graph.MaxDegree))
                .Select(_ => new FieldDistribution(graph.MaxDegree, mu)),
        ];
    }

    public bool HasVanished => cavities.Sum(cavity => cavity.True + cavity.False) <= Vanished * cavities.Length;

    /// <summary>Returns whether the surveys reached a fixed point.</summary>
    public bool Converge()
    {
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            largestChange = 0;
            for (int variable = 0; variable < graph.Instance.VariableCount; variable++)
            {
                SampleGraph.Edge[] edges = Listen(variable);
                levels[0].Reset();
                Answer(edges, 0, edges.Length, 0);
            }

            if (largestChange < Converged)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// μΦ = −Σ_i log A_i + Σ_a (k_a − 1) log z_a and its derivative E, for each variable. At infinite μ, −μΦ is Σ.
    /// </summary>
    public (double MuPhi, double Energy) Measure()
    {
        double clash = Math.Exp(-2 * mu),
            muPhi = 0,
            energy = 0;
        var all = new FieldDistribution(graph.MaxDegree, mu) { TracksSlope = true };
        for (int variable = 0; variable < graph.Instance.VariableCount; variable++)
        {
            all.Reset();
            AddIncoming(all, 0, Listen(variable).Length);
            muPhi -= all.LogTotal;
            energy -= all.LogTotalSlope;
        }

        for (int constraint = 0; constraint < graph.Instance.ConstraintCount; constraint++)
        {
            (double allTrue, double allFalse) = AllForced(constraint, except: -1);
            double violated = StrongestWarning * (allTrue + allFalse),
                z = 1 - (violated * (1 - clash));
            int overcount = graph.Instance[constraint].Length - 1;
            muPhi += overcount * Math.Log(z);
            energy -= overcount * 2 * violated * clash / z;
        }

        return (muPhi / graph.Instance.VariableCount, energy / graph.Instance.VariableCount);
    }

    /// <summary>
    /// The chances that the literals are all forced true, which only an NAE constraint minds, and all false.
    /// </summary>
    private (double True, double False) AllForced(int constraint, int except)
    {
        double allTrue = graph.Instance.IsNotAllEqual(constraint) ? 1 : 0,
            allFalse = 1;
        for (int place = graph.Starts[constraint]; place < graph.Starts[constraint + 1]; place++)
        {
            if (place != except)
            {
                (allTrue, allFalse) = (allTrue * cavities[place].True, allFalse * cavities[place].False);
            }
        }

        return (allTrue, allFalse);
    }

    /// <summary>Fills <see cref="incoming"/> with the surveys that the variable receives.</summary>
    private SampleGraph.Edge[] Listen(int variable)
    {
        SampleGraph.Edge[] edges = graph.EdgesOf[variable];
        for (int at = 0; at < edges.Length; at++)
        {
            (double toFalse, double toTrue) = AllForced(edges[at].Constraint, edges[at].Place);
            incoming[at] = edges[at].IsNegative ? (toFalse, toTrue) : (toTrue, toFalse);
        }

        return edges;
    }

    /// <summary>
    /// Renews the cavities of edges first..end, given at this level the field from all other edges. Halving makes it d
    /// log d additions.
    /// </summary>
    private void Answer(SampleGraph.Edge[] edges, int first, int end, int level)
    {
        if (end - first == 1)
        {
            Update(edges[first], levels[level].Frozen);
        }
        else if (end > first)
        {
            int middle = (first + end) / 2;
            levels[level + 1].CopyFrom(levels[level]);
            AddIncoming(levels[level + 1], middle, end);
            Answer(edges, first, middle, level + 1);
            AddIncoming(levels[level], first, middle);
            Answer(edges, middle, end, level);
        }
    }

    private void AddIncoming(FieldDistribution distribution, int first, int end)
    {
        foreach ((double up, double down) in incoming.AsSpan(first..end))
        {
            distribution.Add(StrongestWarning * up, StrongestWarning * down);
        }
    }

    private void Update(SampleGraph.Edge edge, (double Up, double Down) frozen)
    {
        // The symmetric fixed point is the paper's, but it is unstable: rounding alone would break the symmetry.
        if (graph.Instance.HasColorSymmetry)
        {
            frozen.Down = frozen.Up;
        }

        (double forcedTrue, double forcedFalse) = edge.IsNegative ? (frozen.Down, frozen.Up) : frozen;
        (double oldTrue, double oldFalse) = cavities[edge.Place];
        largestChange = Math.Max(
            largestChange,
            Math.Max(Math.Abs(forcedTrue - oldTrue), Math.Abs(forcedFalse - oldFalse))
        );
        cavities[edge.Place] = (double.Lerp(forcedTrue, oldTrue, Damping), double.Lerp(forcedFalse, oldFalse, Damping));
    }
}
