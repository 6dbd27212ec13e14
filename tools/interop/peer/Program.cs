// Answers one JSON request a line, using the real .NET serializers. peer.ts is the other end.
using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Runtime.Serialization;
using System.Runtime.Serialization.Json;
using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Serialization;

class Request
{
    public string op = null, sample = null, type = null, text = null;
    public Dictionary<string, string> settings = new Dictionary<string, string>();

    public string this[string name] => settings.ContainsKey(name) ? settings[name] : null;
}

static class Program
{
    static readonly Encoding Utf8 = new UTF8Encoding(false);

    static void Main()
    {
        var protocol = new JsonSerializerSettings { StringEscapeHandling = StringEscapeHandling.EscapeNonAscii };
        protocol.DateParseHandling = DateParseHandling.None;
        var input = new StreamReader(Console.OpenStandardInput(), Utf8);
        for (string line; (line = input.ReadLine()) != null;)
        {
            string answer;
            try { answer = Answer(JsonConvert.DeserializeObject<Request>(line, protocol)); }
            catch (Exception error) { answer = "throws " + error.GetType().Name; }
            Console.WriteLine(JsonConvert.SerializeObject(answer, protocol));
        }
    }

    static string Answer(Request request)
    {
        var sample = request.sample == null ? null : typeof(Shop.Samples).GetMethod(request.sample).Invoke(null, null);
        var preserved = request["preserveReferences"];
        switch (request.op)
        {
            case "version":
                var library = request["wire"] == "textJson" ? TextJson.Assembly : typeof(JsonConvert).Assembly;
                return FileVersionInfo.GetVersionInfo(library.Location).FileVersion;
            case "write": return Write(request, sample);
            case "describe": return Describe.Value(sample, preserved);
            case "read": return Describe.Value(Read(request, sample?.GetType() ?? Type.GetType(request.type, true)), preserved);
            case "reread":
                request.text = Write(request, sample);
                goto case "read";
            case "double": return Write(request, BitConverter.Int64BitsToDouble(long.Parse(request.text)));
            case "name": return Naming(request["naming"]).GetPropertyName(request.text, false);
            default: throw new ArgumentException(request.op);
        }
    }

    static string Write(Request request, object value)
    {
        if (request["wire"] == "textJson") return TextJson.Write(request, value);
        if (request["wire"] != "wcf") return JsonConvert.SerializeObject(value, JsonNet(request));
        var stream = new MemoryStream();
        Wcf(request, value.GetType()).WriteObject(stream, value);
        return Utf8.GetString(stream.ToArray());
    }

    static object Read(Request request, Type type)
    {
        if (request["wire"] == "textJson") return TextJson.Read(request, type);
        if (request["wire"] != "wcf") return JsonConvert.DeserializeObject(request.text, type, JsonNet(request));
        return Wcf(request, type).ReadObject(new MemoryStream(Utf8.GetBytes(request.text)));
    }

    static T Choice<T>(string name) => (T)Enum.Parse(typeof(T), name, true);

    static NamingStrategy Naming(string name)
    {
        if (name == "camel") return new CamelCaseNamingStrategy();
        return name == "snake" ? (NamingStrategy)new SnakeCaseNamingStrategy() : new DefaultNamingStrategy();
    }

    static JsonSerializerSettings JsonNet(Request request)
    {
        var settings = new JsonSerializerSettings
        {
            TypeNameHandling = Choice<TypeNameHandling>(request["typeNameHandling"] ?? "auto"),
            PreserveReferencesHandling = Choice<PreserveReferencesHandling>(request["preserveReferences"] ?? "none"),
            DateFormatHandling = Choice<DateFormatHandling>((request["dateFormat"] ?? "iso") + "DateFormat"),
            Formatting = Choice<Formatting>(request["formatting"] ?? "none"),
            ContractResolver = new DefaultContractResolver { NamingStrategy = Naming(request["naming"]) },
        };
        if (request["enums"] != null) settings.Converters.Add(new StringEnumConverter(Naming(request["enums"])));
        if (request["dates"] == "constructor") settings.Converters.Add(new JavaScriptDateTimeConverter());
        if (request["assemblies"] == "full") settings.TypeNameAssemblyFormatHandling = TypeNameAssemblyFormatHandling.Full;
        if (request["floats"] == "symbol") settings.FloatFormatHandling = FloatFormatHandling.Symbol;
        return settings;
    }

    static DataContractJsonSerializer Wcf(Request request, Type type) => new DataContractJsonSerializer(type,
        new DataContractJsonSerializerSettings
        {
            KnownTypes = Shop.Samples.KnownTypes,
            EmitTypeInformation = Choice<EmitTypeInformation>(request["typeHints"] ?? "asNeeded"),
            UseSimpleDictionaryFormat = request["dictionaries"] == "simple",
        });
}
