using SpColor.Problems;
using SpColor.Search;

namespace SpColor.LocalSearch.Weighted;

/// <summary>Runs one <see cref="PenaltyWalk"/> after another, from the best model so far and from random values in turn.</summary>
internal sealed class PenaltyWalkEngine(
    Instance instance,
    Lazy<Occurrences> occurrences,
    Goal<bool> goal,
    SearchThread thread
) : Engine<bool>("penalty walk", goal)
{
    private const int SetUpPasses = 10;

    private readonly bool[] found = new bool[instance.VariableCount];
    private readonly List<int> flipped = new(1 << 16);

    public override IEnumerable<long> Search()
    {
        for (long round = 0; ; round++)
        {
            bool[] start = (round % 2 == 0 ? Goal.Best.Copy() : null) ?? RandomValues();
            var scores = new ClauseScores(instance, occurrences.Value) { TracksRaised = true };
            for (int variable = 0; variable < start.Length; variable++)
            {
                if (start[variable])
                {
                    scores.Flip(variable);
                }
            }

            yield return SetUpPasses * Work.Pass(instance);
            var walk = new PenaltyWalk(scores);
            bool lackedModel = !Goal.Best.HasValues;

            // A walk that has found no model goes over to one that another engine has.
            while (!walk.IsSpent && !(lackedModel && Goal.Best.HasValues && BestCost is null))
            {
                yield return Advance(walk);
            }

            round += BestCost is null ? 1 : 0;
        }
    }

    private bool[] RandomValues()
    {
        thread.Rng.Fill(found);
        return found;
    }

    private long Advance(PenaltyWalk walk)
    {
        ClauseScores scores = walk.Scores;
        long before = walk.Spent;
        long slice = Math.Max(Work.Slice, instance.VariableCount);
        long toBeat = Goal.Best.Cost;
        bool lacksModel = !Goal.Best.HasValues;
        bool hasFound = false;
        int steps = 0;

        // A large instance improves at almost every step, so only the flips since the last best are copied.
        scores.Values.CopyTo(found);
        flipped.Clear();
        for (; walk.Spent < before + slice && !walk.IsSpent && flipped.Count < flipped.Capacity; steps++)
        {
            if (scores.ViolatedHard.Count == 0 && (scores.Cost < toBeat || (lacksModel && !hasFound)))
            {
                (toBeat, hasFound) = (scores.Cost, true);
                CatchUp();
            }

            if (scores.ViolatedHard.Count + scores.ViolatedSoft.Count == 0)
            {
                break;
            }

            flipped.Add(walk.Step(toBeat, ref thread.Rng));
        }

        if (hasFound)
        {
            Offer(toBeat, found);
        }

        thread.Monitor.CountFlips(steps);
        return 1 + walk.Spent - before;
    }

    private void CatchUp()
    {
        foreach (int variable in flipped)
        {
            found[variable] ^= true;
        }

        flipped.Clear();
    }
}
