namespace AdaptiveFem.Formats.Drawings;

/// <summary>The unit of a DXF file: a code that tells what a value means, and that value.</summary>
/// <param name="Code">The group code.</param>
/// <param name="Text">The value as text; null for a number in a binary file.</param>
/// <param name="Number">That number.</param>
/// <param name="Position">The line or the byte at which the value stands.</param>
internal readonly record struct DxfGroup(int Code, string? Text, double Number, int Position);
