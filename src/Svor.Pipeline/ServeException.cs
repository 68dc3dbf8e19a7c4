namespace Svor.Pipeline;

/// <summary>The service cannot start or go on. The message says why and what to do, so no stack trace is needed.</summary>
internal sealed class ServeException(string message) : Exception(message);
