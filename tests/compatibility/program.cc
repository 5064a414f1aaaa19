// A program against the public API of the first release, through its installed headers only.
#include <algorithm>
#include <array>
#include <iostream>
#include <vector>

#include "naskit/all_protocols.h"
#include "naskit/capture.h"
#include "naskit/cases.h"
#include "naskit/emm.h"
#include "naskit/esm.h"
#include "naskit/generator.h"
#include "naskit/mutator.h"
#include "naskit/procedure.h"
#include "naskit/record.h"
#include "naskit/rules.h"
#include "naskit/security.h"
#include "naskit/sm.h"
#include "naskit/tracker.h"
#include "naskit/validate.h"

namespace {

using naskit::Direction;
using Octets = std::vector<std::uint8_t>;

int failures = 0;

void require(bool holds, const char* claim) {
  if (holds) return;
  std::cerr << "does not hold: " << claim << '\n';
  ++failures;
}
#define REQUIRE(claim) require(static_cast<bool>(claim), #claim)

Octets copy_of(naskit::Bytes bytes) { return {bytes.begin(), bytes.end()}; }

const Octets kRequest = {0x0a, 0x46, 0x25, 0x91};

void use_core() {
  naskit::Message message;
  REQUIRE(naskit::decode(kRequest, Direction::uplink, message));
  REQUIRE(message.protocol() == naskit::Protocol::sm && *message.message_type() == 0x46);
  REQUIRE(message.name() == "DEACTIVATE PDP CONTEXT REQUEST");
  const auto view = message.as<naskit::sm::DeactivatePdpContextRequest>();
  REQUIRE(view && view->sm_cause() == naskit::ie::SmCause::qos_not_accepted);
  REQUIRE(view->tear_down_indicator()->tdi_flag);

  std::array<std::uint8_t, 64> buffer{};
  const naskit::esm::ActivateDefaultEpsBearerContextAccept accept = {.eps_bearer_identity = 5};
  const naskit::emm::AttachComplete complete = {.esm_message_container = accept};
  const naskit::Encoded encoded = naskit::encode(complete, buffer);
  REQUIRE(encoded && copy_of(encoded.bytes) == Octets({0x07, 0x43, 0x00, 0x03, 0x52, 0x00, 0xc2}));

  const std::array<naskit::BatchItem, 2> items = {
      {{encoded.bytes, Direction::uplink}, {encoded.bytes.first(3)}}};
  std::array<naskit::Message, 2> messages;
  REQUIRE(naskit::decode_batch(items, messages) == 1);
  REQUIRE(messages[1].error().code() == naskit::ErrorCode::truncated);
  REQUIRE(naskit::decode(messages[0].as<naskit::emm::AttachComplete>()->esm_message_container(),
                         message));
  REQUIRE(message.id() == naskit::esm::ActivateDefaultEpsBearerContextAccept::kId);
}

void use_core_errors_and_protection() {
  using naskit::ErrorCode;
  const Octets pdu = {0x27, 0x01, 0x02, 0x03, 0x04, 0x05, 0x07, 0x4a};
  naskit::Message message;
  REQUIRE(naskit::decode(pdu, Direction::uplink, naskit::Protocol::emm, message) && message.ok());
  REQUIRE(message.direction() == Direction::uplink && !message.direction_assumed());
  REQUIRE(message.bytes().size() == 8 && message.skipped_octets() == 0);
  REQUIRE(to_string(message.protocol()) == "emm" && to_string(message.direction()) == "ul");
  const naskit::SecurityProtected outer = *message.security_protected();
  REQUIRE(outer.protocol == naskit::Protocol::emm && outer.security_header_type == 2 &&
          outer.message_authentication_code == 0x01020304 && outer.sequence_number == 5 &&
          outer.nas_message.bytes().size() == 2 && message.id() == naskit::SecurityProtected::kId);

  std::array<std::uint8_t, 8> buffer{};
  REQUIRE(copy_of(naskit::encode(outer, buffer).bytes) == pdu);
  const naskit::Error error = naskit::encode(outer, std::span(buffer).first(7)).error;
  REQUIRE(error.code() == ErrorCode::buffer_too_small && error.path() == "nas_message" &&
          error.offset() == 6 && error.str().size() != 0 && *error.str().c_str() != 0);
  std::string names;
  for (const ErrorCode code :
       {ErrorCode::none, ErrorCode::unknown_protocol, ErrorCode::unknown_security_header,
        ErrorCode::unknown_message, ErrorCode::invalid_length, ErrorCode::missing_field,
        ErrorCode::too_long, ErrorCode::out_of_range, ErrorCode::invalid_value,
        ErrorCode::unexpected_field, ErrorCode::too_deep}) {
    (names += to_string(code)) += ' ';
  }
  REQUIRE(names ==
          "none unknown_protocol unknown_security_header unknown_message invalid_length "
          "missing_field too_long out_of_range invalid_value unexpected_field too_deep ");
  static_assert(naskit::kMaxPduSize >= 1 << 20 && naskit::kMaxEncodeDepth >= 16);

  std::size_t types = 0;
  naskit::for_each_protocol(
      [&]<class... Types>(naskit::MessageList<Types...>) { types += sizeof...(Types); });
  REQUIRE(types >= 253);
}

void use_core_values() {
  namespace ie = naskit::ie;
  const std::array containers = {ie::PcoContainer::with_dns_server_ipv4_address("192.0.2.53")};
  std::array<std::uint8_t, 64> buffer{};
  const naskit::Bytes coded =
      naskit::encode(ie::ProtocolConfigurationOptions{.containers = containers}, buffer,
                     Direction::downlink)
          .bytes;
  REQUIRE(copy_of(coded) == Octets({0x80, 0x00, 0x0d, 0x04, 192, 0, 2, 53}));
  naskit::Optional<ie::ProtocolConfigurationOptions> options =
      naskit::decode_ie<ie::ProtocolConfigurationOptions>(coded, Direction::downlink);
  const naskit::List<ie::PcoContainer> list = options->containers;
  REQUIRE(options.has_value() && list.size() == 1 && !list.empty() && list.complete());
  for (const ie::PcoContainer& container : list) {
    const naskit::Ipv4Address address = container.dns_server_ipv4_address().value_or({});
    REQUIRE(address.valid() && address.str() == "192.0.2.53" && address.octets()[3] == 53);
    REQUIRE(container.contents.bytes().size() == 4);
  }
  options.reset();
  options.ensure().containers = naskit::List<ie::PcoContainer>::from_bytes(coded.subspan(1));
  std::array<std::uint8_t, 64> other{};
  REQUIRE(copy_of(naskit::encode(*options, other).bytes) == copy_of(coded));

  const Octets pdu = {0x02, 0x01, 0xda, 0x28, 0x04, 0x03, 'i', 'm', 's'};
  naskit::Message message;
  REQUIRE(naskit::decode(pdu, Direction::uplink, message));
  const naskit::Text apn =
      *message.as<naskit::esm::EsmInformationResponse>()->to_value().access_point_name;
  std::array<char, 64> characters{};
  REQUIRE(apn.valid() && apn == "ims" && apn.str() == "ims" && apn.bytes().size() == 4);
  REQUIRE(*apn.to_chars(characters) == "ims");

  const naskit::Plmn plmn("001", "01");
  REQUIRE(plmn.valid() && plmn.mcc() == "001" && plmn.mnc() == "01" && plmn.octets()[1] == 0xf1);
  const naskit::TimeZone zone("-03:30");
  REQUIRE(zone.valid() && zone.minutes() == -210 && zone.str() == "-03:30" &&
          zone.octets()[0] == 0x49);
  REQUIRE(naskit::Ipv6Address("2001:db8::1").valid() && !naskit::MacAddress("0").valid());
  REQUIRE(ie::GprsTimer({.unit = 1, .timer_value = 2}).seconds() == 120U);
  const ie::CiotSmallDataContainer ciphered = {.bytes = pdu, .as_plain = {}};
  REQUIRE(!ciphered.as_plain);
}

void use_fields() {
  using naskit::FieldKind;
  // An RP-ERROR that is cut inside its cause.
  const Octets cut = {0x04, 0x01, 0x02, 0x16};
  naskit::Tree tree;
  REQUIRE(!tree.walk(cut, {.protocol = naskit::Protocol::rp, .framing = true}));
  const naskit::Field::Message message = tree.root().message();
  REQUIRE(message.protocol == naskit::Protocol::rp && message.name == "RP-ERROR" &&
          message.message_type == 4 && message.direction == Direction::uplink);
  const naskit::Field::Problem problem = tree.root().problem().value();
  REQUIRE(problem.code == "truncated" && problem.offset == 2 && !problem.path.empty() &&
          !problem.text.empty());
  const auto is_raw = [](const naskit::Field& field) { return field.kind() == FieldKind::raw; };
  const naskit::Field raw = *std::find_if(tree.root().begin(), tree.root().end(), is_raw);
  REQUIRE(raw.name() == "raw" && raw.text() == "0216" && raw.bytes().size() == 2 &&
          raw.bit_size() == 16);
  REQUIRE(tree.pdu().size() == 4 && !tree.direction_assumed());

  // ATTACH REJECT with T3302 of two minutes.
  const Octets reject = {0x08, 0x04, 0x07, 0x2a, 0x01, 0x22};
  REQUIRE(tree.walk(reject));
  const naskit::Field seconds = tree.find("t3302_value").find("seconds");
  REQUIRE(seconds.kind() == FieldKind::quantity && seconds.quantity() == 120U &&
          seconds.unit() == "s");
  REQUIRE(seconds.path() == "t3302_value.seconds" &&
          seconds.parent().kind() == FieldKind::structure);
  REQUIRE(seconds.clause() == "24.008 10.5.7.4" && !seconds.find("none"));
  std::string text;
  seconds.append_text(text);
  naskit::append_summary(tree, {}, text);
  REQUIRE(text.starts_with("120") && text.find("ATTACH REJECT") != text.npos);
  naskit::append_tree(tree,
                      {.input = "a", .ue = 1, .imsi = "", .carrier = "", .retransmission = true},
                      text, {.color = true});
  REQUIRE(text.find('\x1b') != text.npos);

  [[maybe_unused]] const std::array kinds = {
      FieldKind::message,    FieldKind::list,       FieldKind::text,
      FieldKind::octets,     FieldKind::flag,       FieldKind::spare,
      FieldKind::spare_bits, FieldKind::ciphertext, FieldKind::framing};
  [[maybe_unused]] const std::array cipherings = {naskit::Ciphering::null,
                                                  naskit::Ciphering::ciphered};
  using State = naskit::SecurityState;
  REQUIRE(to_string(State::integrity) == "integrity" &&
          to_string(State::null_ciphered) == "null_ciphered" &&
          to_string(State::ciphered) == "ciphered" && to_string(State::deciphered) == "deciphered");
  static_assert(naskit::kMaxWalkDepth >= 8 && naskit::kMaxWalkFields >= 1 << 20);
}

void use_reflect_and_findings() {
  const Octets pdu = {0x0a, 0x46, 0x25, 0x9f};
  naskit::Tree tree;
  REQUIRE(tree.walk(pdu, {.direction = Direction::uplink, .ciphering = naskit::Ciphering::guess}));
  const naskit::Field cause = tree.find("sm_cause");
  REQUIRE(cause.kind() == naskit::FieldKind::number && cause.number() == 37);
  REQUIRE(cause.meaning() == "QoS not accepted" && cause.bit_offset() == 16);
  REQUIRE(tree.root().message().security == naskit::SecurityState::plain);

  std::string json;
  naskit::append_json(tree, {.frame = 1, .time = 0.5}, json);
  REQUIRE(naskit::encode_json(json).value().pdu == pdu);

  const std::vector<naskit::Finding> findings = naskit::validate(tree);
  REQUIRE(findings.at(0).code == "spare_bits_set" && findings[0].offset == 3);
  naskit::Validator validator;
  REQUIRE(validator.validate(pdu, Direction::uplink).size() == findings.size());
  const naskit::BriefFinding brief = validator.validate(pdu, {.direction = Direction::uplink})[0];
  REQUIRE(brief.code == findings[0].code && brief.offset == 3 && !brief.cause);
  REQUIRE(brief.severity == naskit::Severity::warning && to_string(brief.severity) == "warning");
  REQUIRE(naskit::Severity::note < brief.severity && brief.severity < naskit::Severity::error);
  const naskit::Finding full = validator.explain().at(0);
  REQUIRE(full.path == findings[0].path && !full.clause.empty() && !full.text.empty());
  REQUIRE(full.severity == brief.severity && !full.cause && naskit::kMaxFindings >= 1000);
  naskit::append_json(tree, {}, findings, json);
  REQUIRE(json.ends_with("}]}"));
}

void use_rules_on_a_trace() {
  const naskit::Rules rules = naskit::Rules::parse(R"(
      parameter cause number
      case own/release "Release" {
        1  ul DEACTIVATE PDP CONTEXT REQUEST as request {
             sm_cause = cause
           }
        2  dl DEACTIVATE PDP CONTEXT ACCEPT in transaction of request
      })",
                                                   R"({"cause": 37})")
                                  .value();
  const naskit::Filter filter = naskit::Filter::parse("protocol = sm").value();
  naskit::Procedure procedure(rules);
  naskit::security::Tracker tracker;
  naskit::security::Tracked tracked;
  naskit::Tree tree;
  auto reader = naskit::capture::Reader::from_memory("0 ul 0a462591\n1 dl 8a47\n2 end\n").value();
  while (const naskit::capture::Pdu* pdu = reader.next()) {
    naskit::Record record = {.frame = pdu->frame, .time = pdu->time};
    tracker.track({.pdu = pdu->bytes, .direction = pdu->direction, .connection = pdu->connection},
                  tracked);
    REQUIRE(tracked.walk(pdu->bytes, tree, record) && filter.matches(tree));
    procedure.feed(tree, record);
  }
  const naskit::Outcome outcome = procedure.finish(reader.end_time());
  REQUIRE(outcome.verdict == naskit::Verdict::pass && outcome.steps.size() == 2);
  REQUIRE(naskit::cases::files().size() >= 14);
}

void use_capture() {
  using namespace naskit::capture;
  const Pdu written = {.frame = 1,
                       .time = 2.5,
                       .direction = Direction::uplink,
                       .carrier = Carrier::text,
                       .retransmission = false,
                       .connection = 0,
                       .bytes = kRequest,
                       .identities = {.plmn = {}, .s_tmsi = {}, .tlli = {}, .imsi = ""}};
  const std::string file = pcap_header() + pcap_record(written) + "cut";
  Diagnostic last = {.severity = Diagnostic::Severity::error, .line = 1, .message = ""};
  const Options options = {.keep_retransmissions = true,
                           .tshark = false,
                           .on_diagnostic = [&](const Diagnostic& found) { last = found; },
                           .on_wait = [] {}};
  Reader reader = Reader::from_memory(file, options).value();
  const Pdu* pdu = reader.next();
  REQUIRE(pdu && copy_of(pdu->bytes) == kRequest && pdu->direction == Direction::uplink);
  REQUIRE(pdu && pdu->carrier == Carrier::nas && reader.is_capture());
  REQUIRE(!reader.next() && last.severity == Diagnostic::Severity::warning && last.line == 0);
  REQUIRE(reader.bytes_total() == file.size() && reader.bytes_consumed() == file.size() - 3);
  REQUIRE(!Reader::from_file("").ok() && !Reader::from_descriptor(-1).ok());
  std::string names;
  for (const Carrier carrier :
       {Carrier::s1ap, Carrier::ngap, Carrier::ranap, Carrier::bssap, Carrier::gb, Carrier::gsmtap,
        Carrier::mac_lte, Carrier::mac_nr, Carrier::rrc, Carrier::sbi}) {
    (names += to_string(carrier)) += ' ';
  }
  REQUIRE(names == "s1ap ngap ranap bssap gb gsmtap mac-lte mac-nr rrc sbi ");
}

void use_security() {
  using namespace naskit::security;
  Context sender =
      Context::create({1, 2, 3}, {.system = System::eps, .ciphering = Algorithm::aes}).value();
  Context receiver = sender;
  const Octets plain = {0x07, 0x4a};
  std::array<std::uint8_t, 2 + kMaxHeaderSize> buffer{};
  const naskit::Bytes sent =
      sender.protect(plain, Direction::uplink, Header::ciphered, buffer).value();
  REQUIRE(sent.size() == 8 && sender.count(Direction::uplink) == 1);
  REQUIRE(copy_of(receiver.unprotect(sent, Direction::uplink, buffer).value()) == plain);

  sender.set_count(Direction::uplink, 5);
  REQUIRE(sender.service_request(1, buffer).value()[1] == 0x25);
  const Context::Options options = {.system = System::fivegs,
                                    .ciphering = Algorithm::null,
                                    .integrity = Algorithm::aes,
                                    .non_3gpp_access = true};
  REQUIRE(Context::create(Key256(), options).ok() && check_available(Algorithm::aes).ok());
  static_assert(Algorithm::snow3g == Algorithm{1} && Algorithm::zuc == Algorithm{3});
  static_assert(Header::integrity == Header{1} && Header::integrity_new_context == Header{3} &&
                Header::ciphered_new_context == Header{4} &&
                Header::partially_ciphered == Header{5});
}

// With test set 1 of TS 35.208.
void use_keys() {
  using namespace naskit::security;
  const Key128 k = {0x46, 0x5b, 0x5c, 0xe8, 0xb1, 0x99, 0xb4, 0x9f,
                    0xaa, 0x5f, 0x0a, 0x2e, 0xe2, 0x38, 0xa6, 0xbc};
  const Key128 op = {0xcd, 0xc2, 0x02, 0xd5, 0x12, 0x3e, 0x20, 0xf6,
                     0x2b, 0x6d, 0x67, 0x6a, 0xc7, 0x2c, 0xb3, 0x18};
  const Challenge challenge = {.rand = {0x23, 0x55, 0x3c, 0xbe, 0x96, 0x37, 0xa8, 0x9d,  //
                                        0x21, 0x8a, 0xe6, 0x4d, 0xae, 0x47, 0xbf, 0x35},
                               .autn = {0x55, 0xf3, 0x28, 0xb4, 0x35, 0x77, 0xb9, 0xb9,  //
                                        0x4a, 0x9f, 0xfa, 0xc3, 0x54, 0xdf, 0xaf, 0xb3},
                               .plmn = {"001", "01"},
                               .abba = {0, 0}};
  const Sim sim = {.k = k, .opc = derive_opc(k, op).value()};
  const Authentication result =
      authenticate(System::eps, sim, challenge, "001010000000001").value();
  REQUIRE(result.response.at(0) == 0xa5);

  const KeyFile keys =
      KeyFile::parse("kasme\n48579af8781c742d5120e6ed8ccac13193f38c53ab7aa69396f49ca6e1b0562d")
          .value();
  static_assert(kMaxKeyFileSize >= 64 << 20);
  const Octets plain = {0x07, 0x55, 0x01};
  Octets pdu(9);
  Context network = Context::create(result.key, {.ciphering = Algorithm::aes}).value();
  REQUIRE(network.protect(plain, Direction::downlink, Header::ciphered, pdu).ok());
  const naskit::CarrierIdentities identities = {
      .plmn = challenge.plmn, .s_tmsi = 1, .tlli = {}, .imsi = "001010000000001"};
  const Observed observed = {.pdu = pdu,
                             .direction = Direction::downlink,
                             .connection = 1,
                             .on_the_wire = true,
                             .identities = identities};
  Tracker tracker(keys);
  Tracked tracked;
  tracker.track(observed, tracked);
  REQUIRE(tracked.ue == 1 && tracked.imsi == identities.imsi && tracked.mac_valid == true);
  REQUIRE(tracked.direction == Direction::downlink && tracked.deciphered.at(7) == 0x55 &&
          tracked.ciphering == naskit::Ciphering::deciphered);
  const Protection protection = tracked.protection.value();
  REQUIRE(protection.count == 0 && protection.bearer == 0 && protection.key_check &&
          !protection.challenge &&
          protection.ciphering_algorithm == protection.integrity_algorithm);

  naskit::Tree tree;
  naskit::Record record;
  std::string json;
  REQUIRE(tracked.walk(pdu, tree, record));
  naskit::append_json(tree, record, json);
  REQUIRE(naskit::encode_json(json, keys.reprotect()).value().pdu == pdu);

  pdu[1] ^= 1;
  tracker.track(observed, tracked);
  const Notice notice = tracked.notice.value();
  REQUIRE(notice.code == Notice::Code::bad_mac && !notice.text.empty());
  REQUIRE(to_string(Notice::Code::wrong_key) == "wrong_key" &&
          to_string(Notice::Code::missing_key) == "missing_key" &&
          to_string(Notice::Code::unsupported_security) == "unsupported_security");
  tracker.forget_connections();
}

void use_mutator() {
  using namespace naskit::fuzz;
  const Selection selection = {.protocol = "sm",
                               .direction = Direction::uplink,
                               .message = "DEACTIVATE PDP CONTEXT REQUEST"};
  const GeneratorOptions options = {.seed = 1, .selection = selection, .all_optional_ies = true};
  Generator generator = Generator::create(options).value();
  const Instance instance = generator.next();
  REQUIRE(generator.round_size() == 1 && instance.direction == Direction::uplink &&
          instance.protocol == "sm" && instance.message == selection.message);

  for (const Lengths lengths : {Lengths::mixed, Lengths::repaired, Lengths::stale}) {
    const auto keep = [](std::uint8_t*, std::size_t size, std::size_t) { return size; };
    Mutator mutator =
        Mutator::create(
            MutatorOptions{
                .selection = selection, .lengths = lengths, .explain = true, .mutate_octets = keep})
            .value();
    const Mutation mutation = {.seed = 1, .direction = Direction::uplink, .max_size = 100};
    const Mutant& mutant = mutator.mutate(kRequest, mutation);
    REQUIRE(!mutant.kind.empty() && !(mutant.path + mutant.text).empty());
    REQUIRE(copy_of(mutator.cross(kRequest, instance.pdu, mutation).pdu) != kRequest);
    REQUIRE(mutator.accepts(kRequest, Direction::uplink) && !mutator.dictionary().empty());
  }
}

}  // namespace

int main() {
  use_core();
  use_core_errors_and_protection();
  use_core_values();
  use_fields();
  use_reflect_and_findings();
  use_rules_on_a_trace();
  use_capture();
  use_security();
  use_keys();
  use_mutator();
  return failures == 0 ? 0 : 1;
}
