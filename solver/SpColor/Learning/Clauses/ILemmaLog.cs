namespace SpColor.Learning.Clauses;

/// <summary>Hears of every clause that the engine adds or drops. Each added one follows by unit propagation.</summary>
internal interface ILemmaLog
{
    void Add(ReadOnlySpan<int> literals);

    void Delete(ReadOnlySpan<int> literals, bool isLearned);
}
