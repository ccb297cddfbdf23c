using SpColor.Basics;

namespace SpColor.Learning.Branching;

/// <summary>Alternates between two ways to search, and knows when each wants to restart.</summary>
/// <remarks>
/// The <em>focused</em> mode restarts whenever its clauses get worse than usual, which suits refutations. The
/// <em>stable</em> mode restarts seldom and aims at its target phases, which suits satisfiable formulas.
/// </remarks>
internal sealed class Modes
{
    /// <summary>Easy formulas are decided by then, and the time that it takes sets the length of the later modes.</summary>
    private const int FirstModeConflicts = 1000;

    /// <summary>In conflicts: about one descent of the search.</summary>
    private const double RecentMemory = 33;

    /// <summary>In conflicts: long enough that no bad descent moves it.</summary>
    private const double UsualMemory = 10_000;

    /// <summary>The recent glue must exceed the usual by this factor, or noise alone would restart the search.</summary>
    private const double RestartMargin = 1.1;

    /// <summary>After a single conflict, a restart would only rebuild the trail that it left.</summary>
    private const int FewestConflictsToRestart = 2;

    /// <summary>In conflicts. It lets the stable mode stay near its target for long enough to complete it.</summary>
    private const int StableRestartUnit = 1024;

    /// <summary>A stable mode whose longest trail has less than this share of the variables is far from any model.</summary>
    private const double NearModel = 0.7;

    /// <summary>The next one is then this many times shorter, since its clauses add little to a refutation.</summary>
    private const int Shortening = 4;

    /// <summary>In focused conflicts. Until then, satisfiable formulas lose more by shortening than refutations gain.</summary>
    private const int LongSearch = 20_000;

    private double recentGlue;
    private double usualGlue;
    private long focusedConflicts;
    private long sinceRestart;
    private Luby stableRuns = new();

    private long switches;
    private long ticksOfFirstMode;
    private long nextSwitch;
    private int longestTrail;
    private bool isFarFromModel;

    public bool IsStable => switches % 2 == 1;

    public bool WantsRestart =>
        IsStable
            ? sinceRestart >= StableRestartUnit * stableRuns.Value
            : sinceRestart >= FewestConflictsToRestart && recentGlue > RestartMargin * usualGlue;

    /// <summary>
    /// The first mode is measured in conflicts. The others get ticks that grow as the square of their number.
    /// </summary>
    public bool WantsSwitch(long searchTicks) =>
        switches == 0 ? focusedConflicts >= FirstModeConflicts : searchTicks >= nextSwitch;

    /// <param name="glue">Of the learned clause.</param>
    /// <param name="assigned">The variables that decisions had set without a conflict.</param>
    public void NoteConflict(int glue, int assigned)
    {
        longestTrail = Math.Max(longestTrail, assigned);
        sinceRestart++;
        if (!IsStable)
        {
            // Plain means at first, so that the averages do not start from zero.
            focusedConflicts++;
            recentGlue += (glue - recentGlue) / Math.Min(focusedConflicts, RecentMemory);
            usualGlue += (glue - usualGlue) / Math.Min(focusedConflicts, UsualMemory);
        }
    }

    public void NoteRestart()
    {
        sinceRestart = 0;
        if (IsStable)
        {
            stableRuns.Advance();
        }
    }

    public void Switch(long searchTicks, int activeVariables)
    {
        isFarFromModel = IsStable ? longestTrail < NearModel * activeVariables : isFarFromModel;
        longestTrail = 0;
        ticksOfFirstMode = switches == 0 ? searchTicks : ticksOfFirstMode;
        switches++;
        long round = (switches / 2) + 1;
        bool isShortened = IsStable && isFarFromModel && focusedConflicts > LongSearch;
        nextSwitch = searchTicks + (ticksOfFirstMode * round * round / (isShortened ? Shortening : 1));
        sinceRestart = 0;
        stableRuns = new Luby();
    }
}
