using System.Runtime.InteropServices;
using SpColor.Basics;

namespace SpColor.Harness.Checking;

/// <summary>
/// Clauses over literal codes, with unit propagation by two watched literals. It shares no code with the
/// solver. As in other DRAT checkers, a unit once derived stays, even if its reason is deleted.
/// </summary>
internal sealed class ClauseDatabase
{
    private readonly Dictionary<ulong, List<int[]>> byHash = [];
    private readonly List<int> trail = [];
    private List<int[]>?[] watchers = [];
    private bool[] isTrue = [];

    // The clauses that have each literal. Most proofs have no RAT lemma, so it is built at the first.
    private Dictionary<int, HashSet<int[]>>? holders;

    public bool IsRefuted { get; private set; }

    public void Add(List<int> literals)
    {
        int[] clause = Normalize(literals);
        if (IsRefuted || clause.Any(literal => isTrue[literal]))
        {
            return;
        }

        ref List<int[]>? alike = ref CollectionsMarshal.GetValueRefOrAddDefault(byHash, HashOf(clause), out _);
        alike ??= [];
        alike.Add(clause);
        NoteHolder(clause);

        // Literals that are not false come first, so that they are the watched ones.
        Array.Sort(Array.ConvertAll(clause, literal => isTrue[literal ^ 1]), clause);
        if (clause.Length >= 2 && !isTrue[clause[1] ^ 1])
        {
            (watchers[clause[0]] ??= []).Add(clause);
            (watchers[clause[1]] ??= []).Add(clause);
        }
        else
        {
            IsRefuted = clause.Length == 0 || !Propagate([clause[0]]);
        }
    }

    /// <summary>A clause that is not there is passed over.</summary>
    public void Delete(List<int> literals)
    {
        int[] sought = Normalize(literals);
        ulong hash = HashOf(sought);
        if (
            byHash.TryGetValue(hash, out List<int[]>? alike)
            && alike.Find(clause => clause.Order().SequenceEqual(sought)) is { Length: >= 2 } found
        )
        {
            watchers[found[0]]?.Remove(found);
            watchers[found[1]]?.Remove(found);
            alike.Remove(found);
            Array.ForEach(found, literal => holders?[literal].Remove(found));
            if (alike.Count == 0)
            {
                byHash.Remove(hash);
            }
        }
    }

    /// <summary>
    /// Whether the lemma follows by unit propagation, or else has the RAT property on its first literal.
    /// </summary>
    public bool Admits(List<int> lemma)
    {
        Normalize(lemma);
        if (IsRefuted || Follows(lemma))
        {
            return true;
        }

        return lemma is [int pivot, ..]
            && !isTrue[pivot ^ 1]
            && HoldersOf(pivot ^ 1)
                .All(clause => Follows(lemma.Concat(clause.Where(literal => literal != (pivot ^ 1)))));
    }

    private HashSet<int[]> HoldersOf(int literal)
    {
        if (holders is null)
        {
            holders = [];
            foreach (int[] clause in byHash.Values.SelectMany(alike => alike))
            {
                NoteHolder(clause);
            }
        }

        return holders.GetValueOrDefault(literal) ?? [];
    }

    private void NoteHolder(int[] clause)
    {
        foreach (int literal in holders is null ? [] : clause)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(holders!, literal, out _) ??= []).Add(clause);
        }
    }

    private static ulong HashOf(int[] clause) =>
        clause.Aggregate(0UL, (hash, literal) => hash + Rng.Mix((ulong)literal + 1));

    /// <summary>Sorts, drops repeats, and makes room for new variables.</summary>
    private int[] Normalize(List<int> literals)
    {
        int[] clause = [.. literals.Distinct().Order()];
        if (clause.Length > 0 && clause[^1] >= isTrue.Length)
        {
            int size = Math.Max(2 * isTrue.Length, (clause[^1] | 1) + 1);
            Array.Resize(ref isTrue, size);
            Array.Resize(ref watchers, size);
        }

        return clause;
    }

    private bool Follows(IEnumerable<int> clause)
    {
        int settled = trail.Count;
        bool isConflict = !Propagate(clause.Select(literal => literal ^ 1));
        foreach (int literal in CollectionsMarshal.AsSpan(trail)[settled..])
        {
            isTrue[literal] = false;
        }

        CollectionsMarshal.SetCount(trail, settled);
        return isConflict;
    }

    /// <summary>Returns false at a conflict.</summary>
    private bool Propagate(IEnumerable<int> assumed)
    {
        int next = trail.Count;
        bool holds = assumed.All(Assign);
        while (holds && next < trail.Count)
        {
            holds = VisitWatchers(trail[next++] ^ 1);
        }

        return holds;
    }

    private bool Assign(int literal)
    {
        if (!isTrue[literal] && !isTrue[literal ^ 1])
        {
            isTrue[literal] = true;
            trail.Add(literal);
        }

        return isTrue[literal];
    }

    private bool VisitWatchers(int falsified)
    {
        if (watchers[falsified] is not { } watching)
        {
            return true;
        }

        for (int at = watching.Count - 1; at >= 0; at--)
        {
            int[] clause = watching[at];
            int other = clause[0] ^ clause[1] ^ falsified,
                spare = 2;
            if (isTrue[other])
            {
                continue;
            }

            while (spare < clause.Length && isTrue[clause[spare] ^ 1])
            {
                spare++;
            }

            if (spare < clause.Length)
            {
                (clause[0], clause[1], clause[spare]) = (other, clause[spare], falsified);
                (watchers[clause[1]] ??= []).Add(clause);
                watching[at] = watching[^1];
                watching.RemoveAt(watching.Count - 1);
            }
            else if (!Assign(other))
            {
                return false;
            }
        }

        return true;
    }
}
