using SpColor.Decimation;
using SpColor.LocalSearch;
using SpColor.Problems;
using SpColor.Simplification;

namespace SpColor.Solving;

/// <summary>The paper's algorithm with restarts: <see cref="HardDecimation"/>, then a greedy pass and WalkSAT on what is left.</summary>
/// <param name="context">Where it searches.</param>
/// <param name="stopsAtResidual">Whether to end at the first paramagnetic state and leave it in <see cref="FixedValues"/>.</param>
internal sealed class SidEngine(SearchContext context, bool stopsAtResidual = false) : Engine(context, "sid")
{
    /// <summary>The share of the free variables fixed in one step at first. Each restart halves it, down to the finest.</summary>
    private const double FirstBatchShare = 0.008;

    private const double FinestBatchShare = 0.0005;

    /// <summary>The surveys count as converged below this mean change of the biases.</summary>
    private const double Converged = 1e-3;

    /// <summary>While few variables are fixed the surveys never converge, so a step ends after this many checks.</summary>
    private const int MostChecksPerStep = 8;

    /// <summary>A check costs about as much as a sweep.</summary>
    private const int SweepsPerCheck = 3;

    /// <summary>WalkSAT's steps for each variable of the residual, which is easy if decimation went well.</summary>
    private const int ResidualStepsPerVariable = 1000;

    /// <summary>The share of an attempt's work spent on repairing its last violated constraints.</summary>
    private const double RepairShare = 0.15;

    private PartialAssignment? assignment;
    private int attempt;

    /// <summary>The paramagnetic state, over the variables of the instance as read.</summary>
    public bool?[]? FixedValues { get; private set; }

    public override string Activity => $"sid {attempt}, {100.0 * (assignment?.AssignedCount ?? 0) / Instance.VariableCount:F1}% fixed";

    public override IEnumerable<long> Search()
    {
        var walker = new Walker(Context, this);
        var residualWalk = new WalkState();
        for (double batchShare = FirstBatchShare; ; batchShare = Math.Max(FinestBatchShare, batchShare / 2))
        {
            attempt++;
            assignment = new PartialAssignment(Instance, Context.Occurrences);
            long spent = 0;
            foreach (long work in Decimate(new HardDecimation(Context.Surveys, assignment, batchShare, Context.Options.Backtrack)))
            {
                spent += work;
                yield return work;
            }

            Context.Monitor.Trace($"sid: attempt {attempt} fixed {assignment.AssignedCount} variables and ended {(assignment.Conflicts > 0 ? "in a contradiction" : "paramagnetic")}");
            Reduction? residual = Simplifier.Simplify(Residual.Of(Instance, assignment.Values, Context.Cancellation), proof: null, Context.Cancellation);
            if (stopsAtResidual && residual is not null)
            {
                FixedValues = Context.Goal.Reduction.Extend(assignment.Values);
                yield break;
            }

            Context.Surveys.ReadSigns(walker.Start);
            IEnumerable<long> finish = residual is null ? [] : SolveResidual(residual, residualWalk, walker.Start);
            foreach (long work in finish.Concat(Repair(walker, (long)(RepairShare * spent))))
            {
                yield return work;
            }
        }
    }

    private IEnumerable<long> Repair(Walker walker, long budget)
    {
        yield return walker.Restart();
        foreach (long work in walker.Spend(new FocusedMetropolis(Noise.Repair(Instance)), budget))
        {
            yield return work;
        }
    }

    private IEnumerable<long> Decimate(HardDecimation decimation)
    {
        foreach (long work in Context.SettleSurveys())
        {
            yield return work;
        }

        for (decimation.Measure(); !decimation.IsParamagnetic && !decimation.IsContradictory;)
        {
            decimation.Decimate(ref Context.Rng, Context.Cancellation);
            for (int check = 0; check == 0 || (check < MostChecksPerStep && decimation.Change > Converged); check++)
            {
                for (int sweep = 0; sweep < SweepsPerCheck; sweep++)
                {
                    yield return Context.Sweep();
                }

                decimation.Measure();
            }
        }
    }

    /// <summary>Leaves the best assignment that it reaches, fixed variables included, in <paramref name="values"/>.</summary>
    private IEnumerable<long> SolveResidual(Reduction residual, WalkState walk, bool[] values)
    {
        Instance rest = residual.Instance;
        walk.Attach(rest, Context.Cancellation);
        walk.Load(Greedy.Color(rest, walk.Occurrences, ref Context.Rng, Context.Cancellation));
        var rule = new WalkSat(Noise.WalkSat(rest));
        long stepsPerSlice = 1 + (long)(Work.Slice / Work.Flip(rest));
        while (walk.Violated > 0 && walk.Flips < (long)ResidualStepsPerVariable * rest.VariableCount)
        {
            Walk.Run(walk, rule, stepsPerSlice, ref Context.Rng);
            yield return Work.Slice;
        }

        Context.Monitor.CountFlips(walk.Flips);
        Context.Monitor.Trace($"sid: WalkSAT leaves {walk.BestViolated} of the residual's {rest.ConstraintCount} constraints violated");
        residual.Extend(walk.BestValues).CopyTo(values, 0);
    }
}
