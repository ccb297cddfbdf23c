namespace SpColor.Tests.Support;

/// <summary>Output of the standard compressors, in Base64.</summary>
internal static class Archives
{
    // The first member is "p hcnf 4 2\n1 2 3 0\n", and the second "2 3 4 0\n".
    private static readonly Dictionary<string, (string First, string Second)> Members = new()
    {
        ["gzip"] = ("H4sIAAAAAAAAAytQyEjOS1MwUTDiMlQwUjBWMOACANhUopETAAAA", "H4sIAAAAAAAAAzNSMFYwUTDgAgAJHs9WCAAAAA=="),
        ["xz"] = (
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAScCBoY25mIDQgMgoxIDIgMyAwCgAAXzY6ZGRgaxEAASsTnAlI0h+2830BAAAAAARZWg==",
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAHMiAzIDQgMAoAIhHnykvYCTcAASAIuxnZux+2830BAAAAAARZWg=="
        ),
        ["bzip2"] = (
            "QlpoOTFBWSZTWfoRiHkAAAlZgAAQQAB8AAlBQAAgACIDRPRqEDQNAVeYCiYZuUofF3JFOFCQ+hGIeQ==",
            "QlpoOTFBWSZTWa5PY2oAAALYAAAQQABcACAAIhhoMAZQF2F3JFOFCQrk9jag"
        ),
        ["zstd"] = ("KLUv/QRYmQAAcCBoY25mIDQgMgoxIDIgMyAwCpJKekU=", "KLUv/QRYQQAAMiAzIDQgMAokM+8Z"),
    };

    public static IEnumerable<string> Codecs => Members.Keys;

    public static byte[] FirstMember(string codec) => Convert.FromBase64String(Members[codec].First);

    public static byte[] BothMembers(string codec) =>
        [.. FirstMember(codec), .. Convert.FromBase64String(Members[codec].Second)];
}
