using SpColor.Search;

namespace SpColor.Coloring.Walks;

/// <summary>
/// Moalic and Gondran's population of two. Each generation crosses the pair both ways, and improves both children by
/// tabu search. Now and then the best of an earlier cycle replaces one, to keep them apart.
/// </summary>
internal sealed class MemeticEngine(Part part, Goal<int> goal, SearchThread thread) : Engine<int>("tabu", goal)
{
    private const int GenerationsPerCycle = 10;

    /// <summary>A pair that is this alike breeds nothing new.</summary>
    private const double Converged = 0.99;

    /// <summary>The length of each tabu search. It grows whenever the pair starts afresh.</summary>
    private const double FirstStepsPerVertex = 8;

    private const double Growth = 1.5;

    private long generations;

    public override string Activity => $"tabu, {part.ColorCount} colors, generation {generations}";

    private ITabu Tabu => field ??= DenseTabu.Suits(part) ? new DenseTabu(part) : new Tabu(part);

    public override IEnumerable<long> Search()
    {
        const int LongTenure = 100;
        const int MostSteps = 1_000_000_000;
        double steps = FirstStepsPerVertex * part.Vertices.Length;
        for (int round = 0; ; round++)
        {
            // Longer bans free a search that circles in a small part of a structured graph.
            Tabu.RandomTenure = round % 2 == 0 ? ITabu.UsualTenure : LongTenure;
            foreach (long work in Evolve((int)Math.Min(steps, MostSteps)))
            {
                yield return work;
            }

            thread.Monitor.Trace(
                $"tabu: {part.ColorCount} colors, the pair is alike after generation {generations}; best {BestCost}"
            );
            steps *= Growth;
        }
    }

    private IEnumerable<long> Evolve(int steps)
    {
        var crossover = new Crossover(part.ColorCount, keepsColors: part.Lists is not null);
        int[][] pair = [Blank(), Blank()];
        int[][] children =
        [
            [.. part.Start],
            Blank(),
        ];
        int[] elite = Blank();
        int[]? formerElite = null;
        int eliteViolated = int.MaxValue;
        for (int generation = 1; ; generation++, generations++)
        {
            for (int member = 0; member < 2; member++)
            {
                foreach (long work in Improve(children[member], steps))
                {
                    yield return work;
                }

                Tabu.BestColors.CopyTo(pair[member]);
                if (Tabu.BestViolated < eliteViolated)
                {
                    eliteViolated = Tabu.BestViolated;
                    Tabu.BestColors.CopyTo(elite);
                }
            }

            if (generation % GenerationsPerCycle == 0)
            {
                formerElite?.CopyTo(pair[0], 0);
                (formerElite, elite, eliteViolated) = (elite, formerElite ?? Blank(), int.MaxValue);
            }

            if (crossover.Likeness(pair[0], pair[1]) >= Converged)
            {
                yield break;
            }

            crossover.Breed(pair[0], pair[1], children[0], ref thread.Rng);
            crossover.Breed(pair[1], pair[0], children[1], ref thread.Rng);
        }
    }

    private IEnumerable<long> Improve(int[] start, int steps)
    {
        long work = Tabu.Restart(start, ref thread.Rng, thread.Cancellation);
        double cacheMisses = Work.Slowdown(part.Vertices.Length, fitsCache: 5000, most: 2);
        do
        {
            int stepsBefore = steps;
            for (; steps > 0 && work < Work.Slice && Tabu.Violated > 0; steps--)
            {
                work += (long)(cacheMisses * Tabu.Step(ref thread.Rng));
            }

            thread.Monitor.CountFlips(stepsBefore - steps);
            Offer(Tabu.BestViolated, Tabu.BestColors);
            yield return work;
            work = 1;
        } while (steps > 0);
    }

    private int[] Blank() => [.. Enumerable.Repeat(Hypergraph.NoColor, part.Vertices.Length)];
}
