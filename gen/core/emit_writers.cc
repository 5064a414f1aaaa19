// The functions that write each type and each message.
#include <algorithm>

#include "gen/core/writers.h"

namespace naskit::gen::core {
namespace {

// The functions that write one row each. Messages share them, which keeps the code small. They
// pass a failure on, so that a message needs no checks between its rows.
class RowWriters {
 public:
  explicit RowWriters(Writers& writers) : writers_(writers) {}

  // Takes the position, the value, the key, the IEI and the type's argument.
  std::string function(const Row& row, Offset offset) {
    Code body;
    body.line("if (at >= kFailed) return at;");
    if (row.iei)
      body.line("at = write_number<0, ", row.half ? 4 : 8, ">(out, at, iei);\nif (at < kFailed) {");
    body.line("at = ", value(row, offset), ";", row.iei ? "\n}" : "");
    body.line("return at < kFailed ? at : failed_in(out, key);");
    const std::string rest = absl::StrCat(
        "(Writer& out, Position at, [[maybe_unused]] const ", cpp_type(row.type),
        "& v, PathStep key", row.iei ? ", std::uint8_t iei" : "",
        row.argument_row >= 0 ? ", std::uint64_t argument" : "", ") {\n", body.text(), "}\n");
    const auto [entry, added] =
        names_.emplace(rest, absl::StrCat("row_", row.type.name, "_", names_.size()));
    if (added) code_.line("[[gnu::noinline]] Position ", entry->second, rest);
    return entry->second;
  }

  const Code& code() const { return code_; }

 private:
  std::string value(const Row& row, Offset offset) {
    const Writers::Context context = {"argument", {}};
    std::string write = writers_.value(row.type, "v", offset, context);
    const unsigned framing = framing_octets(row);
    if (const unsigned length_octets = framing - (row.iei && !row.half ? 1 : 0);
        length_octets != 0) {
      return Writers::sized({.bits = length_octets * 8}, "", 0, "return " + write + ";", context);
    }
    if (row.half || row.length.low != row.length.high || fixed_bits(row.type)) return write;
    return absl::StrCat("close_exact(out, at, ", write, ", ", row.length.low - framing, ")");
  }

  Writers& writers_;
  std::map<std::string, std::string> names_;
  Code code_;
};

class MessageWriter {
 public:
  MessageWriter(Writers& writers, RowWriters& rows, const Message& message, Code& code)
      : writers_(writers), rows_(rows), model_(writers.model()), message_(message), code_(code) {}

  void run() {
    code_.line("Position write(Writer& out, Position at, [[maybe_unused]] const ",
               model_.qualified(message_), "& v) {");
    if (message_.direction != Direction::both)
      code_.line("out.direction = ", direction_constant(message_.direction), ";");
    header();
    const std::vector<Row>& rows = message_.rows;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (rows[i].half && !rows[i].iei) {
        // The first of the two takes bits 4-1.
        row(rows[i + 1], 0);
        row(rows[i++], 4);
      } else {
        row(rows[i], rows[i].half ? 4 : 0);
      }
    }
    code_.line("return at;\n}\n");
  }

 private:
  void constant(Offset offset, unsigned bits, std::uint64_t value) {
    code_.line("if (at < kFailed) at = write_number<", offset, ", ", bits, ">(out, at, ", value,
               ");");
  }

  void header() {
    const Protocol& protocol = *message_.protocol;
    if (message_.short_header) {
      const SecurityHeader header = security_header_of(protocol);
      const unsigned bits = header.octets * 8;
      const std::uint64_t type = std::uint64_t{message_.type} << (bits - header.type_at - 4);
      return constant(0, bits, header.discriminator << (bits - 8) | type);
    }
    std::string fields;
    for (const Field& field : model_.header_fields(protocol)) {
      absl::StrAppend(&fields, ".", field.name(), " = v.", field.name(), ", ");
    }
    code_.line("at = ", writers_.structure(model_.struct_of(protocol.header), 0), "(out, at, {",
               fields, ".message_type = ", unsigned{message_.type}, "});");
  }

  void row(const Row& row, Offset offset) {
    if (row.spare) return constant(offset, 4, 0);
    const Field field = Model::field_of(row);
    std::string arguments = absl::StrCat(field.value(), ", ", key_constant(row.name));
    if (row.iei) absl::StrAppend(&arguments, ", ", *row.iei >> (row.half ? 4 : 0));
    if (row.argument_row >= 0) {
      const Row& argument = message_.rows[static_cast<std::size_t>(row.argument_row)];
      absl::StrAppend(&arguments, ", number(", Model::field_of(argument).value(), ")");
    }
    code_.line(row.presence != 'M' ? "if (" + field.given() + ") " : "",
               "at = ", rows_.function(row, offset), "(out, at, ", arguments, ");");
  }

  Writers& writers_;
  RowWriters& rows_;
  const Model& model_;
  const Message& message_;
  Code& code_;
};

}  // namespace

std::string Writers::structure(const Struct& owner, Offset offset) {
  std::string name = "write_" + owner.name + offset_suffix(offset);
  if (names_.insert(name).second) pending_.emplace_back(&owner, offset);
  return name;
}

std::string Writers::finish() {
  Code declarations;
  Code definitions;
  for (; !pending_.empty(); pending_.pop_front()) {
    const auto [owner, offset] = pending_.front();
    const std::string head =
        absl::StrCat("inline Position ", structure(*owner, offset),
                     "(Writer& out, Position at, [[maybe_unused]] const ", owner->qualified, "& v",
                     owner->parameter.empty() ? ")" : ", [[maybe_unused]] std::uint64_t argument)");
    declarations.line(head, ";");
    definitions.line(head, " {\n", struct_writer_body(*this, *owner, offset), "\n}\n");
  }
  return declarations.text() + "\n" + definitions.text();
}

std::string Writers::sized(const Length& length, const std::string& reference, Offset offset,
                           const std::string& inner, const Context& context) {
  const std::string lambda = "[&](Position at) -> Position {\n" + inner + "\n}";
  if (reference.empty()) {
    return absl::StrCat("write_sized<", offset, ", ", length_form(length), ">(out, at, ", lambda,
                        ")");
  }
  const Earlier& field = context.earlier.at(reference);
  return absl::StrCat("close_length<", field.offset, ", ", length_form(field.member->length),
                      ">(out, ", reference, "_at, at, ", lambda, "(at))");
}

std::string Writers::list(const Type& type, const std::string& value, Offset offset,
                          const Context& context) {
  const std::string cpp = cpp_type(*type.inner);
  const auto write = [&](const char* element) {
    return "return " +
           this->value(*type.inner, element, model_.element_offset(type, offset), context) + ";\n";
  };
  std::string body = write("element");
  if (type.list_end == ListEnd::flag) {
    // The flag that says whether another follows is computed.
    const Field& flag = model_.struct_of(resolve(*type.inner)).field(type.reference);
    body = absl::StrCat("const bool flag = ", type.while_value != 0 ? "!" : "", "is_last;\nif (",
                        flag.value("element."), " == flag) ", body, cpp, " copy = element;\ncopy.",
                        flag.name(), " = flag;\n", write("copy"));
  }
  std::string call = absl::StrCat(
      "write_list(out, at, ", value, ", &", readers_.element(type, offset),
      type.list_end == ListEnd::count ? ", &count" : ", nullptr", ", [&](Position at, const ", cpp,
      "& element, [[maybe_unused]] bool is_last) {\n", body, "})");
  if (type.list_end == ListEnd::rest) return call;
  if (type.list_end == ListEnd::flag) {
    return absl::StrCat("(!Access::given(", value,
                        ") ? fail(out, at, ErrorCode::missing_field) : ", call, ")");
  }
  const Earlier& field = context.earlier.at(type.reference);
  return absl::StrCat("[&] {\nstd::uint64_t count = 0;\nconst Position end = ", call,
                      ";\nreturn close_count<", field.offset, ", ", field.member->type.bits,
                      ">(out, ", type.reference, "_at, end, count, ", field.member->value,
                      ");\n}()");
}

std::string Writers::value(const Type& type, const std::string& value, Offset offset,
                           const Context& context) {
  switch (type.kind) {
    case Kind::number:
      return absl::StrCat("write_number<", offset, ", ", type.bits, ">(out, at, number(", value,
                          "))");
    case Kind::named: {
      const Type& defined = type.definition->type;
      if (defined.kind != Kind::structure)
        return this->value(defined, value, offset, {context.argument, {}});
      return absl::StrCat(structure(model_.struct_of(defined), offset), "(out, at, ", value,
                          type.argument.empty() ? "" : ", " + context.argument, ")");
    }
    case Kind::list:
      return list(type, value, offset, context);
    case Kind::sized: {
      const Offset inside = type.length.in_bits ? advance(offset, type.length.bits) : 0;
      return sized(type.length, type.reference, offset,
                   "return " + this->value(*type.inner, value, inside, context) + ";", context);
    }
    case Kind::ciphered:
      if (resolve(*type.inner).kind == Kind::nas_message)
        return this->value(*type.inner, value, 0, context);
      return absl::StrCat("(", value, ".as_plain.has_value() ? ",
                          this->value(*type.inner, "(*" + value + ".as_plain)", 0, context),
                          " : write_octets(out, at, ", value, ".bytes))");
    case Kind::nas_message:
      return "write_nested(out, at, " + value + ")";
    case Kind::empty:
      return "Position{at}";
    case Kind::octets:
      return absl::StrCat("write_octets",
                          type.octets != 0 ? absl::StrCat("<", type.octets, ">") : "", "(out, at, ",
                          value, ")");
    default:
      break;
  }
  if (coding_constant(type.kind).empty()) return "write_array(out, at, " + value + ")";
  if (const auto field = context.earlier.find(type.argument); field != context.earlier.end()) {
    return absl::StrCat("write_gsm7(out, at, ", value, ", ", type.octets, ", ", type.argument,
                        "_at, ", resolve(field->second.member->type).bits, ")");
  }
  return absl::StrCat("write_text(out, at, ", value, ", ", coding_constant(type.kind), ", ",
                      type.octets, ")");
}

void emit_writers(const Model& model, Readers& readers, Files& files) {
  Writers writers(readers);
  RowWriters rows(writers);
  Code entries;
  for (const Message& message : model.schema().messages)
    MessageWriter(writers, rows, message, entries).run();
  for (const Definition* definition : model.definitions()) {
    if (!stands_alone(*definition)) continue;
    entries.line("[[gnu::cold]] Position write(Writer& out, Position at, const ie::",
                 definition->name, "& v) {\nreturn ",
                 writers.structure(model.struct_of(definition->type), 0), "(out, at, v);\n}\n");
  }

  Code code;
  code.line(kBanner,
            "\n#include \"codec/core/write.h\"\n#include \"core/readers.h\"\n\nnamespace "
            "naskit::internal {\nnamespace {\n");
  code.line("enum : PathStep {");
  for (const std::string& key : model.keys()) code.line(key_constant(key), ",");
  code.line("};\n\n", writers.finish(), rows.code().text(), "}  // namespace\n\n", entries.text(),
            "}  // namespace naskit::internal");
  files["core/writers.cc"] = code.text();
}

}  // namespace naskit::gen::core
