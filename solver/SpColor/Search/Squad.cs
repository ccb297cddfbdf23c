namespace SpColor.Search;

/// <summary>Several engines with their own shares, as one engine of another scheduler.</summary>
internal sealed class Squad(Scheduler members, Func<bool> isDone, CancellationToken cancellation) : Engine("squad")
{
    public override string Activity => members.Running?.Activity ?? Name;

    public override bool Delegates => true;

    public override IEnumerable<long> Search()
    {
        while (members.HasEngines && !isDone())
        {
            yield return members.RunTurn(isDone, cancellation);
        }
    }
}
