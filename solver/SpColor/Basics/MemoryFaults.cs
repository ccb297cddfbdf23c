namespace SpColor.Basics;

internal static class MemoryFaults
{
    /// <summary>Sorts, tasks and static constructors wrap the fault in one of their own.</summary>
    public static bool IsOutOfMemory(this Exception fault) =>
        fault is OutOfMemoryException || fault.InnerException?.IsOutOfMemory() == true;
}
