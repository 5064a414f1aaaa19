// When an IE must or must not be there, and which of a type's values an IE may have.
#include <algorithm>
#include <optional>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "codec/check/findings/plan.h"
#include "codec/check/findings/schema_rules.h"
#include "codec/core/bits.h"

namespace naskit::internal::findings {
namespace {

using enum Condition::Kind;

struct ConditionRow {
  std::string_view protocol;
  std::string_view message;  // "*" for each one that has the IEs
  Condition::Kind kind;
  std::string_view ie;
  // "row" holds if that IE is there; "row.field=1,2" or "row!1,2" if it also has such a value.
  std::string_view predicate;
  Severity severity;
  std::string_view clause;  // empty: that of the message
};

// A receiver never misses an IE of presence O (TS 24.007 11.2.5). Where senders of an earlier
// release did without it, or the text has no "shall", its absence is only a note.
// clang-format off
constexpr auto kConditionRows = std::to_array<ConditionRow>({
    {"mm", "AUTHENTICATION FAILURE", required_if, "authentication_failure_parameter", "reject_cause=21", error, "24.008 9.2.3a.1"},
    {"mm", "AUTHENTICATION FAILURE", only_if, "authentication_failure_parameter", "reject_cause=21", warning, "24.008 9.2.3a.1"},
    {"mm", "CM RE-ESTABLISHMENT REQUEST", required_if, "location_area_identification", "mobile_identity.type_of_identity=4", error, "24.008 9.2.4.1"},
    {"mm", "LOCATION UPDATING REQUEST", value, "mobile_identity", "mobile_identity.type_of_identity=1,4", error, "24.008 10.5.1.4"},
    {"mm", "LOCATION UPDATING ACCEPT", value, "mobile_identity", "mobile_identity.type_of_identity=1,4", error, "24.008 10.5.1.4"},
    {"mm", "TMSI REALLOCATION COMMAND", value, "mobile_identity", "mobile_identity.type_of_identity=1,4", error, "24.008 10.5.1.4"},
    {"mm", "IMSI DETACH INDICATION", value, "mobile_identity", "mobile_identity.type_of_identity=1,4", error, "24.008 10.5.1.4"},
    {"mm", "CM SERVICE REQUEST", value, "mobile_identity", "mobile_identity.type_of_identity=1,2,4", error, "24.008 10.5.1.4"},
    {"mm", "CM RE-ESTABLISHMENT REQUEST", value, "mobile_identity", "mobile_identity.type_of_identity=1,2,4", error, "24.008 10.5.1.4"},

    {"cc", "*", required_if, "repeat_indicator", "bearer_capability_2", error, ""},
    {"cc", "*", only_if, "repeat_indicator", "bearer_capability_2", error, ""},
    {"cc", "SETUP", required_if, "bc_repeat_indicator", "bearer_capability_2", error, ""},
    {"cc", "SETUP", only_if, "bc_repeat_indicator", "bearer_capability_2", error, ""},
    {"cc", "SETUP", required_if, "low_layer_compatibility_ii", "llc_repeat_indicator", error, ""},
    {"cc", "SETUP", only_if, "low_layer_compatibility_ii", "llc_repeat_indicator", error, ""},
    {"cc", "SETUP", required_if, "high_layer_compatibility_ii", "hlc_repeat_indicator", error, ""},
    {"cc", "SETUP", only_if, "high_layer_compatibility_ii", "hlc_repeat_indicator", error, ""},
    {"cc", "SETUP", not_if, "clir_invocation", "clir_suppression", error, "24.008 9.3.23.2.12"},
    {"cc", "SETUP", not_if, "backup_bearer_capability", "bearer_capability_1", warning, "24.008 9.3.23.1.19"},
    {"cc", "STATUS", only_if, "auxiliary_states", "call_state.call_state_value=10,26", warning, "24.008 9.3.27.1"},
    {"cc", "*", only_if, "ss_version", "facility", warning, ""},

    {"gmm", "AUTHENTICATION AND CIPHERING REQUEST", required_if, "gprs_ciphering_key_sequence_number", "authentication_parameter_rand", error, "24.008 9.4.9.2"},
    {"gmm", "AUTHENTICATION AND CIPHERING REQUEST", only_if, "gprs_ciphering_key_sequence_number", "authentication_parameter_rand", error, "24.008 9.4.9.2"},
    {"gmm", "AUTHENTICATION AND CIPHERING REQUEST", only_if, "authentication_parameter_autn", "authentication_parameter_rand", error, "24.008 9.4.9.3"},
    {"gmm", "AUTHENTICATION AND CIPHERING RESPONSE", only_if, "authentication_response_parameter_extension", "authentication_parameter_response", error, "24.008 9.4.10.3"},
    {"gmm", "AUTHENTICATION AND CIPHERING FAILURE", required_if, "authentication_failure_parameter", "gmm_cause=21", error, "24.008 9.4.10a.1"},
    {"gmm", "AUTHENTICATION AND CIPHERING FAILURE", only_if, "authentication_failure_parameter", "gmm_cause=21", warning, "24.008 9.4.10a.1"},
    {"gmm", "ATTACH REQUEST", required_if, "p_tmsi_type", "mobile_identity.type_of_identity=4", note, "24.008 9.4.1.13"},
    {"gmm", "ATTACH REQUEST", value, "mobile_identity", "mobile_identity.type_of_identity=1,2,4", error, "24.008 10.5.1.4"},
    {"gmm", "*", value, "p_tmsi", "p_tmsi.type_of_identity=4", error, ""},
    {"gmm", "*", value, "allocated_p_tmsi", "allocated_p_tmsi.type_of_identity=4", error, ""},
    {"gmm", "*", value, "additional_mobile_identity", "additional_mobile_identity.type_of_identity=4", error, ""},
    {"gmm", "*", value, "ms_identity", "ms_identity.type_of_identity=1,4", error, ""},
    {"gmm", "*", value, "imeisv", "imeisv.type_of_identity=3", error, ""},

    {"sm", "REQUEST SECONDARY PDP CONTEXT ACTIVATION", required_if, "tft", "linked_ti", note, "24.008 6.1.3.2.3"},
    {"sm", "*", not_if, "re_attempt_indicator", "sm_cause=26", warning, ""},
    {"sm", "ACTIVATE SECONDARY PDP CONTEXT REJECT", only_if, "re_attempt_indicator", "back_off_timer_value", warning, "24.008 9.5.6.3"},
    {"sm", "MODIFY PDP CONTEXT REJECT", only_if, "re_attempt_indicator", "back_off_timer_value", warning, "24.008 9.5.13.3"},
    {"sm", "ACTIVATE MBMS CONTEXT REJECT", only_if, "re_attempt_indicator", "back_off_timer_value", warning, "24.008 9.5.24.3"},

    {"emm", "AUTHENTICATION FAILURE", required_if, "authentication_failure_parameter", "emm_cause=21", error, "24.301 8.2.5.2"},
    {"emm", "AUTHENTICATION FAILURE", only_if, "authentication_failure_parameter", "emm_cause=21", warning, "24.301 8.2.5.2"},
    {"emm", "EXTENDED SERVICE REQUEST", only_if, "csfb_response", "service_type=1", error, "24.301 8.2.15.2"},
    {"emm", "SERVICE REJECT", required_if, "t3442_value", "emm_cause=39", error, "24.301 8.2.24.2"},
    {"emm", "SERVICE REJECT", only_if, "t3442_value", "emm_cause=39", note, "24.301 8.2.24.2"},
    {"emm", "TRACKING AREA UPDATE REQUEST", required_if, "old_guti_type", "old_guti", note, "24.301 8.2.29.20"},
    {"emm", "ATTACH REQUEST", required_if, "old_guti_type", "eps_mobile_identity.type_of_identity=6", note, "24.301 8.2.4.15"},
    {"emm", "ATTACH REQUEST", only_if, "ue_determined_plmn_with_disaster_condition", "eps_attach_type.eps_attach_type_value=7", warning, "24.301 8.2.4.29"},
    {"emm", "TRACKING AREA UPDATE REQUEST", only_if, "ue_determined_plmn_with_disaster_condition", "eps_update_type.eps_update_type_value=6", warning, "24.301 8.2.29.38"},
    {"emm", "*", only_if, "paging_restriction", "ue_request_type", warning, ""},
    {"emm", "*", value, "guti", "guti.type_of_identity=6", error, ""},
    {"emm", "*", value, "old_guti", "old_guti.type_of_identity=6", error, ""},
    {"emm", "*", value, "additional_guti", "additional_guti.type_of_identity=6", error, ""},
    {"emm", "*", value, "m_tmsi", "m_tmsi.type_of_identity=4", error, ""},
    {"emm", "*", value, "ms_identity", "ms_identity.type_of_identity=1,4", error, ""},
    {"emm", "*", value, "imeisv", "imeisv.type_of_identity=3", error, ""},

    {"esm", "PDN CONNECTIVITY REQUEST", not_if, "access_point_name", "request_type.request_type_value=3,4,6", warning, "24.301 8.3.20.3"},
    {"esm", "PDN CONNECTIVITY REQUEST", not_if, "extended_protocol_configuration_options", "protocol_configuration_options", warning, "24.301 8.3.20.8"},
    {"esm", "ESM INFORMATION RESPONSE", not_if, "extended_protocol_configuration_options", "protocol_configuration_options", warning, "24.301 8.3.14.4"},
    {"esm", "*", not_if, "re_attempt_indicator", "esm_cause=26", warning, ""},
    {"esm", "BEARER RESOURCE ALLOCATION REJECT", only_if, "re_attempt_indicator", "back_off_timer_value", warning, "24.301 8.3.7.4"},
    {"esm", "BEARER RESOURCE MODIFICATION REJECT", only_if, "re_attempt_indicator", "back_off_timer_value", warning, "24.301 8.3.9.4"},

    {"5gmm", "AUTHENTICATION FAILURE", required_if, "authentication_failure_parameter", "fivegmm_cause=21", error, "24.501 8.2.4.2"},
    {"5gmm", "AUTHENTICATION FAILURE", only_if, "authentication_failure_parameter", "fivegmm_cause=21", warning, "24.501 8.2.4.2"},
    {"5gmm", "AUTHENTICATION REQUEST", required_if, "authentication_parameter_autn", "authentication_parameter_rand", error, "24.501 8.2.1.3"},
    {"5gmm", "AUTHENTICATION REQUEST", required_if, "authentication_parameter_rand", "authentication_parameter_autn", error, "24.501 8.2.1.2"},
    {"5gmm", "AUTHENTICATION RESULT", required_if, "abba", "eap_message.code=3", warning, "24.501 8.2.3.2"},
    {"5gmm", "UL NAS TRANSPORT", required_if, "pdu_session_id", "payload_container_type=1,8", error, "24.501 8.2.10.2"},
    {"5gmm", "DL NAS TRANSPORT", required_if, "pdu_session_id", "payload_container_type=1,8", error, "24.501 8.2.11.2"},
    {"5gmm", "CONTROL PLANE SERVICE REQUEST", required_if, "pdu_session_id", "payload_container_type=8", error, "24.501 8.2.30.5"},
    {"5gmm", "CONTROL PLANE SERVICE REQUEST", required_if, "payload_container_type", "payload_container", error, "24.501 8.2.30.3"},
    {"5gmm", "REGISTRATION REQUEST", required_if, "payload_container_type", "payload_container", error, "24.501 8.2.6.17A"},
    {"5gmm", "REGISTRATION REQUEST", required_if, "ue_security_capability", "fivegs_registration_type.fivegs_registration_type_value!3", note, "24.501 8.2.6.4"},
    {"5gmm", "UL NAS TRANSPORT", required_if, "additional_information", "payload_container_type=3,12", note, "24.501 8.2.10.7"},
    {"5gmm", "UL NAS TRANSPORT", not_if, "ma_pdu_session_information", "request_type.request_type_value=3,4", warning, "24.501 8.2.10.8"},
    {"5gmm", "*", only_if, "paging_restriction", "ue_request_type", warning, ""},
    {"5gmm", "*", value, "fivegs_mobile_identity", "fivegs_mobile_identity.type_of_identity!0,4", error, ""},
    {"5gmm", "*", value, "fiveg_guti", "fiveg_guti.type_of_identity=2", error, ""},
    {"5gmm", "*", value, "additional_guti", "additional_guti.type_of_identity=2", error, ""},
    {"5gmm", "*", value, "fiveg_s_tmsi", "fiveg_s_tmsi.type_of_identity=4", error, ""},
    {"5gmm", "*", value, "imeisv", "imeisv.type_of_identity=5", error, ""},
    {"5gmm", "*", value, "non_imeisv_pei", "non_imeisv_pei.type_of_identity=3,6,7", error, ""},

    {"5gsm", "PDU SESSION ESTABLISHMENT ACCEPT", required_if, "pdu_address", "selected_pdu_session_type.pdu_session_type_value=1,2,3", note, "24.501 8.3.2.3"},
    {"5gsm", "PDU SESSION ESTABLISHMENT REJECT", required_if, "allowed_ssc_mode", "fivegsm_cause=68", note, "24.501 8.3.3.3"},
    {"5gsm", "PDU SESSION MODIFICATION REJECT", only_if, "re_attempt_indicator", "back_off_timer_value", warning, "24.501 8.3.8.4"},
    {"5gsm", "PDU SESSION MODIFICATION REJECT", not_if, "re_attempt_indicator", "fivegsm_cause=26,37,44,45,46,59,67,69,83,84,87", warning, "24.501 8.3.8.4"},
    {"5gsm", "*", only_if, "fivegsm_congestion_re_attempt_indicator", "back_off_timer_value", warning, ""},
    {"5gsm", "*", only_if, "fivegsm_congestion_re_attempt_indicator", "fivegsm_cause=67,69", warning, ""},
});
// clang-format on

// The field must come before anything of variable size.
std::optional<Place> find_place(const meta::Type& type, std::string_view field) {
  if (field.empty()) {
    if (type.kind != meta::Kind::number || type.bits > 8) return std::nullopt;
    return Place{.bits = type.bits};
  }
  unsigned bit = 0;
  for (const meta::Member& member : type.members) {
    if (member.type == nullptr || member.type->kind != meta::Kind::number) break;
    const unsigned ahead = member.op == meta::Op::peek ? static_cast<unsigned>(member.value) : 0;
    if (member.name == field && member.type->bits <= 8) {
      return Place{.bit = static_cast<std::uint8_t>(bit + ahead), .bits = member.type->bits};
    }
    if (member.op != meta::Op::peek) bit += member.type->bits;
  }
  return std::nullopt;
}

std::optional<Predicate> parse_predicate(const meta::Message& layout, std::string_view text) {
  const std::string_view path = text.substr(0, text.find_first_of("=!"));
  const std::string_view ie = path.substr(0, path.find('.'));
  const int row = find_row(layout, ie);
  if (row < 0) return std::nullopt;
  Predicate predicate;
  if (path.size() != text.size()) {
    const meta::Type& type = *layout.rows[static_cast<std::size_t>(row)].member->type;
    const std::optional<Place> place =
        find_place(type, path.substr(std::min(ie.size() + 1, path.size())));
    if (!place) return std::nullopt;
    predicate.place = *place;
    const std::string values(text.substr(path.size() + 1));
    for (const absl::string_view number : absl::StrSplit(values, ',')) {
      if (std::size_t parsed = 0; absl::SimpleAtoi(number, &parsed)) predicate.values.set(parsed);
    }
    if (text[path.size()] == '!') predicate.values.flip();
  }
  predicate.place.row = static_cast<std::uint8_t>(row);
  return predicate;
}

std::string describe(const ConditionRow& row) {
  const std::string path(row.predicate.substr(0, row.predicate.find_first_of("=!")));
  const bool valued = path.size() != row.predicate.size();
  const std::string holds = absl::StrCat(path, valued ? " is $1" : " is there");
  switch (row.kind) {
    case required_if:
      return absl::StrCat("$0 is missing, though ", holds);
    case only_if:
      return valued ? absl::StrCat("$0 must be left out when ", holds)
                    : absl::StrCat("$0 must be left out when ", path, " is");
    case not_if:
      return absl::StrCat("$0 must be left out when ", holds);
    case value:
      break;
  }
  return absl::StrCat(holds, ", which this IE of the message cannot have");
}

bool add_condition(Planner& planner, MessagePlan& plan, const ConditionRow& row) {
  const int ie = find_row(*plan.layout, row.ie);
  if (ie < 0) return false;
  const std::optional<Predicate> predicate = parse_predicate(*plan.layout, row.predicate);
  if (!predicate) return false;
  const Rule& rule =
      planner.rules.emplace_back(Rule{kInvalidContent,
                                      row.severity,
                                      row.severity == error ? kByPlace : kNoCause,
                                      {row.clause.empty() ? plan.layout->clause : row.clause},
                                      planner.texts.emplace_back(describe(row))});
  plan.conditions.push_back({row.kind, static_cast<std::uint8_t>(ie), *predicate, &rule});
  return true;
}

}  // namespace

void plan_conditions(Planner& planner) {
  for (const ConditionRow& row : kConditionRows) {
    planner.for_messages(row.protocol, row.message, row.ie,
                         [&](MessagePlan& plan) { return add_condition(planner, plan, row); });
  }
}

void check_conditions(Remarks& remarks, const MessageView& message) {
  for (const Condition& condition : message.plan->conditions) {
    // Only an absent IE can be missed, and only a present one be wrong.
    if (message.has(condition.row) == (condition.kind == required_if)) continue;
    const Place& place = condition.predicate.place;
    bool holds = message.has(place.row);
    std::uint64_t number = 0;
    if (holds && place.bits != 0) {
      const MessageView::Value& ie = message.values[place.row];
      if (place.bit + place.bits > ie.octets * 8) continue;
      number = read_bits(remarks.pdu(), ie.bit + place.bit, place.bits);
      holds = condition.predicate.values[number];
    }
    if (holds == (condition.kind == required_if || condition.kind == not_if)) {
      add_on_ie(remarks, *condition.rule, message, condition.row, number);
    }
  }
}

}  // namespace naskit::internal::findings
