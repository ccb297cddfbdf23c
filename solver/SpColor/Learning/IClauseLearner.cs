namespace SpColor.Learning;

/// <summary>What an engine that learns clauses can tell about its prospects.</summary>
internal interface IClauseLearner
{
    /// <summary>Of the formula that it searches.</summary>
    long Variables { get; }

    long Literals { get; }

    /// <summary>The geometric mean over the latest learned clauses, or null while they are too few.</summary>
    double? TypicalGlue { get; }
}
