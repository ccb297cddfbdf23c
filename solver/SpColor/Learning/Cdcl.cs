using System.Diagnostics;
using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Learning.Analysis;
using SpColor.Learning.Branching;
using SpColor.Learning.Clauses;
using SpColor.Learning.Inprocessing;
using SpColor.Problems;

namespace SpColor.Learning;

/// <summary>Conflict-driven clause learning, in steps that can be paused.</summary>
internal sealed unsafe class Cdcl
{
    /// <summary>In conflicts. The n-th interval is n times as long, so that the search gets ever more time to settle.</summary>
    private const int RephaseInterval = 1000;

    /// <summary>This many conflicts tell a structured formula from a random one.</summary>
    private const int ConflictsToJudge = 100;

    /// <summary>The typical glue is over about this many conflicts, which spans a change of mode early on.</summary>
    private const int GlueMemory = 3000;

    private readonly Formula formula;
    private readonly Trail trail;
    private readonly Propagator propagator;
    private readonly Analyzer analyzer;
    private readonly Reducer reducer;
    private readonly Inprocessor inprocessor;
    private readonly RecencyQueue queue;
    private readonly ActivityHeap heap;
    private readonly TickPrice price;
    private readonly Modes modes = new();
    private IBranching branching;
    private double meanLogGlue;
    private long decisions;
    private long nextRephase = RephaseInterval;

    /// <param name="instance">No constraint may repeat a variable.</param>
    /// <param name="settings">The simplifications to use, and the seed.</param>
    /// <param name="log">For a proof.</param>
    /// <param name="cancellation">Polled in the steps that are too long to wait for.</param>
    public Cdcl(Instance instance, CdclSettings settings, ILemmaLog? log, CancellationToken cancellation)
    {
        formula = Load(instance, log, cancellation);
        trail = formula.Trail;
        propagator = new Propagator(formula);
        analyzer = new Analyzer(formula);
        price = new TickPrice(formula);
        reducer = new Reducer(formula);
        inprocessor = new Inprocessor(formula, propagator, analyzer, settings, cancellation);
        Phases = new Phases(formula);

        int[] order = [.. Enumerable.Range(0, instance.VariableCount)];
        if (settings.ShuffleSeed is { } seed)
        {
            new Rng(seed).Shuffle(order.AsSpan());
        }

        queue = new RecencyQueue(formula, order);
        heap = new ActivityHeap(formula, order);
        branching = queue;
        LuckyPhases.Try(instance, formula, propagator, cancellation);
    }

    public SolveStatus Status { get; private set; }

    public Phases Phases { get; }

    public long Conflicts { get; private set; }

    /// <summary>The geometric mean over the latest learned clauses, or null while they are too few.</summary>
    public double? TypicalGlue => Conflicts < ConflictsToJudge ? null : Math.Exp(meanLogGlue) - 1;

    /// <summary>The words of all long clauses.</summary>
    public int ArenaSize => formula.Arena.End;

    public bool IsStable => modes.IsStable;

    /// <summary>How often it has rephased.</summary>
    public int Rephasings { get; private set; }

    /// <summary>
    /// If so, <see cref="Run"/> does nothing until the caller has set new phases and called <see cref="EndRephasing"/>.
    /// </summary>
    public bool AwaitsRephasing { get; private set; }

    private long SearchTicks => formula.Ticks - inprocessor.Ticks;

    /// <summary>Searches for about that much work, and returns how much it was.</summary>
    public long Run(long work)
    {
        double tickWork = price.After(formula.Ticks, Conflicts);
        long before = formula.Ticks + inprocessor.ScanTicks;
        Search(limit: formula.Ticks + 1 + (long)(work / tickWork));
        return (long)(tickWork * (formula.Ticks + inprocessor.ScanTicks - before));
    }

    public void EndRephasing()
    {
        AwaitsRephasing = false;
        Rephasings++;
        nextRephase = Conflicts + (RephaseInterval * (Rephasings + 1));
    }

    /// <summary>
    /// The assigned values, the saved phases of the rest, and for removed variables the values that follow. A model if
    /// satisfiable.
    /// </summary>
    public void ReadValues(Span<bool> values)
    {
        for (int variable = 0; variable < values.Length; variable++)
        {
            values[variable] = trail.IsAssigned(variable) ? trail.Values[2 * variable] > 0 : Phases.Saved[variable];
        }

        inprocessor.Extension.Complete(values);
    }

    private static Formula Load(Instance instance, ILemmaLog? log, CancellationToken cancellation)
    {
        var formula = new Formula(instance.VariableCount, log);
        long sides = (long)instance.ConstraintCount + instance.EdgeCount;
        formula.Arena.Reserve(sides, (long)(instance.SidesPerConstraint * instance.LiteralCount));
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(constraint);
            ReadOnlySpan<int> literals = MemoryMarshal.Cast<Literal, int>(instance[constraint]);
            formula.Arena.Add(literals, ClauseMarks.None);
            if (instance.IsNotAllEqual(constraint))
            {
                foreach (ref int literal in formula.Arena[formula.Arena.Add(literals, ClauseMarks.None)].Span)
                {
                    literal ^= 1;
                }
            }
        }

        formula.ReserveLists();
        formula.Close(cancellation);
        return formula;
    }

    private void Search(long limit)
    {
        while (Status == SolveStatus.Unknown && !AwaitsRephasing && formula.Ticks < limit)
        {
            if (formula.IsRefuted)
            {
                Status = SolveStatus.Unsatisfiable;
            }
            else if (!propagator.Propagate())
            {
                Learn();
            }
            else if (modes.WantsRestart)
            {
                Restart();
            }
            else if (modes.WantsSwitch(SearchTicks))
            {
                SwitchMode();
            }
            else if (reducer.IsDue(Conflicts))
            {
                Backtrack(0);
                reducer.Reduce(Conflicts);
            }
            else if (inprocessor.IsDue(Conflicts, SearchTicks))
            {
                Backtrack(0);
                inprocessor.Run(Conflicts, SearchTicks);
            }
            else if (modes.IsStable && Conflicts >= nextRephase)
            {
                Backtrack(0);
                AwaitsRephasing = true;
            }
            else
            {
                Decide();
            }
        }
    }

    private void Learn()
    {
        if (trail.Level == 0)
        {
            formula.IsRefuted = true;
            return;
        }

        // With many decisions to a conflict, the reasons say little about it.
        const int MostDecisionsPerConflict = 10;
        Conflicts++;
        analyzer.Analyze(
            propagator,
            involvesReasons: modes.IsStable && decisions < MostDecisionsPerConflict * Conflicts
        );
        branching.Bump(analyzer.Involved);
        modes.NoteConflict(analyzer.Glue, assigned: trail.StartOf(trail.Level) - trail.StartOf(1));
        meanLogGlue += (Math.Log(1 + analyzer.Glue) - meanLogGlue) / Math.Min(Conflicts, GlueMemory);
        if (modes.IsStable)
        {
            Phases.NoteProgress();
        }

        Backtrack(analyzer.JumpLevel);
        ReadOnlySpan<int> learned = analyzer.Learned;
        if (learned.Length == 1)
        {
            formula.AssignUnit(learned);
            return;
        }

        int reason = formula.Learn(learned, ClauseMarks.Learned);
        if (reason >= 0)
        {
            Tiers.Renew(formula.Arena[reason], analyzer.Glue);
        }

        trail.Assign(learned[0], reason);
    }

    /// <summary>Decisions that would be made again at once are kept.</summary>
    private void Restart()
    {
        int next = branching.Next();
        int level = next < 0 ? trail.Level : 0;
        while (level < trail.Level && branching.Prefers(trail.Literals[trail.StartOf(level + 1)] >> 1, next))
        {
            level++;
        }

        Backtrack(level);
        modes.NoteRestart();
    }

    private void SwitchMode()
    {
        Backtrack(0);
        modes.Switch(SearchTicks, formula.CountActive());
        branching = modes.IsStable ? heap : queue;
        branching.Resume();
    }

    private void Decide()
    {
        int variable = branching.Next();
        CheckInvariants(isModel: variable < 0);
        if (variable < 0)
        {
            Status = SolveStatus.Satisfiable;
            return;
        }

        decisions++;
        trail.Decide(Phases.LiteralOf(variable, aimsAtTarget: modes.IsStable));
    }

    [Conditional("DEBUG")]
    private void CheckInvariants(bool isModel)
    {
        if (isModel || Audit.IsDueAt(decisions))
        {
            FormulaInvariants.Check(formula);
        }
    }

    private void Backtrack(int level)
    {
        ReadOnlySpan<int> undone = trail.Backtrack(level);
        Phases.Save(undone);
        branching.Restore(undone);
    }
}
