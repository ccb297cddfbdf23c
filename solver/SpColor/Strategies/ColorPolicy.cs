using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Coloring.Surveys;
using SpColor.Coloring.Walks;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Surveys;

namespace SpColor.Strategies;

/// <summary>Which engines color a part on one thread, and with what shares.</summary>
internal sealed class ColorPolicy(SolverOptions options, int verticesAsRead, RenamingProof? proof, SearchThread thread)
{
    /// <summary>Clause learning takes up to 150 bytes for each literal of the encoding.</summary>
    private const long MostEncodedLiterals = 8_000_000;

    public SearchThread Thread => thread;

    public static bool SuitsSurveys(Part part) =>
        HasSurveys(part) && part.Vertices.Length >= Shares.SurveysHelpFrom && part.LooksRandom;

    public bool IsDone(Part part) => options.Minimize ? part.Goal.IsClosed : part.Goal.IsDecided;

    public void Enlist(Scheduler scheduler, Part part)
    {
        var cliques = new CliqueSearch(part.Graph, thread.Cancellation);
        switch (options.Algorithm)
        {
            case Algorithm.Auto:
                EnlistAuto(scheduler, part, cliques);
                break;
            case Algorithm.Reinforce when HasSurveys(part):
                scheduler.Add(new ColorReinforceEngine(part, verticesAsRead, thread));
                break;
            case Algorithm.Fms:
                scheduler.Add(new ColorAnnealEngine(part, thread));
                break;
            case Algorithm.Cdcl when thread.IsLeader && ColorEncoding.Fits(part.Graph.Edges, part.ColorCount):
                scheduler.Add(CliqueBound(part, cliques));
                scheduler.Add(new EncodingEngine(part, cliques, proof, thread));
                break;
        }

        if (options.Minimize)
        {
            var race = new Race<int>(scheduler);
            race.Add(new ColorAnnealEngine(part, thread), Shares.Minor);
            if (SuitsSurveys(part))
            {
                race.Add(new ColorReinforceEngine(part, verticesAsRead, thread) { Minimizes = true }, Shares.Full);
            }

            if (thread.IsLeader && part.Vertices.Length <= ColorBoundEngine.MostVertices)
            {
                scheduler.Add(new ColorBoundEngine(part, thread.Monitor));
            }
        }
    }

    private static bool HasSurveys(Part part) => part.ColorCount is >= 2 and <= ColorSurveys.MostColors;

    private void EnlistAuto(Scheduler scheduler, Part part, CliqueSearch cliques)
    {
        // What it costs to lay out the part for each engine, in passes.
        const int CliqueSetUp = 5;
        const int LearningSetUpPerColor = 20;

        // A sparse part is searched for cliques in a few passes, and a dense one may never be.
        const int CliqueHeadStart = 10;
        long pass = Work.Pass(part.Graph.Edges);
        bool usesSurveys = SuitsSurveys(part);
        if (usesSurveys)
        {
            EnlistSurveys(scheduler, part, pass);
        }
        else
        {
            // A step of tabu search looks at every conflict, and a large part has many.
            const int TabuHelpsUpTo = 5000;
            double walkShare = part.Vertices.Length <= TabuHelpsUpTo ? Shares.Minor : Shares.Full;
            scheduler.Add(new MemeticEngine(part, thread));
            scheduler.Add(new ColorAnnealEngine(part, thread), () => walkShare);
        }

        if (!thread.IsLeader)
        {
            return;
        }

        scheduler.Add(
            CliqueBound(part, cliques),
            () => cliques.Spent < CliqueHeadStart * pass ? Shares.Full : Shares.Minor,
            CliqueSetUp * pass
        );
        if (
            (long)part.Graph.Edges.LiteralCount * part.ColorCount
            <= (usesSurveys ? Shares.MostLiteralsOnTheSide : MostEncodedLiterals)
        )
        {
            double share = usesSurveys ? Shares.Token : LearningShare(part);
            scheduler.Add(
                new EncodingEngine(part, cliques, proof, thread),
                () => share,
                LearningSetUpPerColor * pass * part.ColorCount
            );
        }
    }

    /// <summary>Refutations of random graphs are out of reach beyond a few hundred vertices.</summary>
    private static double LearningShare(Part part)
    {
        const int MostRefutableVariables = 2500;
        bool isHopeless = (long)part.Vertices.Length * part.ColorCount > MostRefutableVariables && part.LooksRandom;
        return isHopeless ? Shares.Token : Shares.Full;
    }

    private void EnlistSurveys(Scheduler scheduler, Part part, long pass)
    {
        // An easy part is colored by the walk before the surveys have settled.
        const int HeadStart = 30;
        double shareWhenBehind = Shares.OfTrailingWalk(part.Vertices.Length);
        var walk = new ColorAnnealEngine(part, thread);
        var reinforce = new ColorReinforceEngine(part, verticesAsRead, thread);
        bool WalkLeads() => reinforce.Attempts == 0 || (reinforce.Attempts > 1 && walk.BestCost < reinforce.BestCost);
        scheduler.Add(walk, () => WalkLeads() && !options.Minimize ? Shares.Full : shareWhenBehind);
        bool IsHopeless() =>
            options.Minimize && Complexity.LeavesNoHope(thread.Monitor.Complexity ?? 0, verticesAsRead);
        scheduler.Add(reinforce, () => IsHopeless() ? Shares.Token : Shares.Full, HeadStart * pass);
    }

    private CliqueEngine CliqueBound(Part part, CliqueSearch cliques) => new(cliques, clique =>
        {
            if (clique.Length > part.ColorCount)
            {
                proof?.RefuteClique(Array.ConvertAll(clique, vertex => part.Vertices[vertex]));
                part.Goal.Prove(1, CliqueEngine.EngineName);
            }
        });
}
