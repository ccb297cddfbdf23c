namespace SpColor.Problems;

/// <summary>How the components of a core are grouped into parts.</summary>
internal enum Grouping
{
    AllInOne,

    TinyInBatches,

    EachApart,
}
