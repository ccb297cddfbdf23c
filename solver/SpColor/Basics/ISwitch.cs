namespace SpColor.Basics;

/// <summary>A compile-time switch: each choice gets its own copy of a generic kernel.</summary>
internal interface ISwitch
{
    static abstract bool IsOn { get; }
}

internal readonly struct On : ISwitch
{
    public static bool IsOn => true;
}

internal readonly struct Off : ISwitch
{
    public static bool IsOn => false;
}
