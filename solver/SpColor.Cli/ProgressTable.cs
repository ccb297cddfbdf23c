namespace SpColor.Cli;

/// <summary>
/// Progress as <c>c</c> rows under a header. Rows thin out as the run goes on, so a day's log stays short.
/// </summary>
internal sealed class ProgressTable(CompetitionOutput output, bool isVerbose)
{
    private const int RowsPerHeader = 25;
    private const double LongestGapSeconds = 60;

    private double nextRowAt = isVerbose ? 0 : 0.5;
    private int rows;
    private (int?, int?) shownBounds;

    /// <summary>Whenever they have changed.</summary>
    public void ShowColorBounds(SolverProgress progress, double seconds)
    {
        if (shownBounds != (progress.ColorsNeeded, progress.ColorsUsed))
        {
            shownBounds = (progress.ColorsNeeded, progress.ColorsUsed);
            output.Comment(
                $"{seconds, 8:F1} s: at least {progress.ColorsNeeded} colors are needed, and {progress.ColorsUsed} are enough"
            );
        }
    }

    public void Show(SolverProgress progress, decimal? best, double seconds)
    {
        if (seconds < nextRowAt)
        {
            return;
        }

        nextRowAt = seconds + (isVerbose ? 0.25 : Math.Clamp(seconds / 8, 1, LongestGapSeconds));
        if (rows++ % RowsPerHeader == 0)
        {
            output.Comment($"{"seconds", 8} {"sweeps", 9} {"flips", 13} {"best", 7} {"complexity", 10}  engine");
        }

        output.Comment(
            $"{seconds, 8:F1} {progress.Sweeps, 9} {progress.Flips, 13} {best, 7} {progress.Complexity, 10:F5}  {progress.Activity}"
        );
    }
}
