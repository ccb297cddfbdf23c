namespace SpColor.Harness.Checking;

/// <summary>An answer or a proof that is malformed or false.</summary>
internal sealed class WrongAnswerException(string message) : Exception(message);
