using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

/// <summary>System.Text.Json, in a file of its own since many of its names are Json.NET's too.</summary>
static class TextJson
{
    public static System.Reflection.Assembly Assembly => typeof(JsonSerializer).Assembly;

    public static string Write(Request request, object value) =>
        JsonSerializer.Serialize(value, value.GetType(), Options(request));

    public static object Read(Request request, System.Type type) =>
        JsonSerializer.Deserialize(request.text, type, Options(request));

    static JsonSerializerOptions Options(Request request)
    {
        var options = new JsonSerializerOptions { IncludeFields = true, WriteIndented = request["formatting"] == "indented" };
        if (request["escaping"] != "default") options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        if (request["preserveReferences"] == "all") options.ReferenceHandler = ReferenceHandler.Preserve;
        if (request["naming"] == "camel") options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        if (request["enums"] != null) options.Converters.Add(new JsonStringEnumConverter());
        if (request["floats"] == "symbol") options.NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals;
        return options;
    }
}
