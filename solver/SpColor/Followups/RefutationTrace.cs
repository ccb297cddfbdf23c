using SpColor.Coloring.Checks;
using SpColor.Formats.Writers;
using SpColor.Problems;

namespace SpColor.Followups;

/// <summary>Follows a proof lemma by lemma, and notes what each rests on, to find the constraints that the refutation uses.</summary>
internal sealed class RefutationTrace : ProofWriter
{
    /// <summary>The numbers that it keeps then take about 250 MB.</summary>
    private const long MostKept = 50_000_000;

    private readonly UnitPropagation propagation;

    // The input's clauses, two for each edge, and then the lemmas. RestsOn has clause numbers, and ~v for a variable
    // that is fixed at level 0.
    private readonly List<(int[] Literals, int[] RestsOn)> clauses = [];
    private readonly List<int> constraintOfSide = [];
    private readonly int[] lastSeen;
    private long kept;
    private bool isLost;

    public RefutationTrace(Instance formula)
        : base(Stream.Null)
    {
        propagation = new UnitPropagation(formula.VariableCount);
        lastSeen = new int[formula.VariableCount];
        for (int constraint = 0; constraint < formula.ConstraintCount; constraint++)
        {
            for (int side = 0; side < (formula.IsNotAllEqual(constraint) ? 2 : 1); side++)
            {
                constraintOfSide.Add(constraint);
                Keep(CodesOf(formula[constraint], isMirror: side == 1), []);
            }
        }
    }

    public long Spent => propagation.Spent + (10 * kept);

    /// <summary>Null unless the lemmas so far are a refutation.</summary>
    public HashSet<int>? UsedConstraints()
    {
        if (!propagation.IsRefuted)
        {
            return null;
        }

        HashSet<int> reached = [];
        var pending = new Stack<int>(CausesOfConflict());
        while (pending.TryPop(out int node))
        {
            foreach (int cause in reached.Add(node) ? CausesOf(node) : [])
            {
                pending.Push(cause);
            }
        }

        return
        [
            .. reached.Where(node => node >= 0 && node < constraintOfSide.Count).Select(side => constraintOfSide[side]),
        ];
    }

    protected override void WriteClause(ReadOnlySpan<Literal> literals, bool isMirror, bool isDeletion)
    {
        if (propagation.IsRefuted || isLost)
        {
            return;
        }

        int[] codes = CodesOf(literals, isMirror);
        if (isDeletion)
        {
            propagation.Delete(codes);
        }
        else if (kept <= MostKept && propagation.Implies(codes))
        {
            Keep(codes, CausesOfConflict());
        }
        else
        {
            isLost = true;
        }
    }

    private static int[] CodesOf(ReadOnlySpan<Literal> literals, bool isMirror) =>
        [.. literals.ToArray().Select(literal => (literal ^ isMirror).Code).Distinct()];

    private void Keep(int[] literals, int[] restsOn)
    {
        clauses.Add((literals, restsOn));
        kept += literals.Length + restsOn.Length;
        if (!propagation.IsRefuted)
        {
            propagation.Add(literals, clauses.Count - 1);
        }
    }

    private IEnumerable<int> CausesOf(int node) =>
        node >= 0
            ? clauses[node].RestsOn
            : clauses[propagation.ReasonFor(~node)]
                .Literals.Select(literal => ~(literal >> 1))
                .Append(propagation.ReasonFor(~node));

    /// <summary>The clauses that led to the last conflict, back to the variables that are settled for good.</summary>
    private int[] CausesOfConflict()
    {
        List<int> causes = [];
        var pending = new Stack<int>();
        void Use(int clause)
        {
            if (clause != UnitPropagation.NoReason)
            {
                causes.Add(clause);
                Array.ForEach(clauses[clause].Literals, literal => pending.Push(literal >> 1));
            }
        }

        Use(propagation.Conflict.Reason);
        if (propagation.Conflict.Variable is int failed)
        {
            pending.Push(failed);
        }

        while (pending.TryPop(out int variable))
        {
            if (lastSeen[variable] == clauses.Count + 1)
            {
                continue;
            }

            lastSeen[variable] = clauses.Count + 1;
            if (propagation.IsSettled(variable))
            {
                causes.Add(~variable);
            }
            else
            {
                Use(propagation.ReasonFor(variable));
            }
        }

        return [.. causes];
    }
}
