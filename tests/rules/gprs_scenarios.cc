// TS 34.123-1 and TS 34.229-1. The primary context has TI 2, and the secondary the extended TI 9.
#include "tests/rules/scenarios.h"

namespace naskit::test {
namespace {

using std::string;

string qos(int uplink, int downlink) {
  return "{'peak_throughput':9,'precedence_class':2,'mean_throughput':31,'delivery_order':2,"
         "'delivery_of_erroneous_sdu':3,'maximum_sdu_size':150,'residual_ber':7,'sdu_error_ratio':"
         "4,"
         "'transfer_delay':18,'traffic_handling_priority':3,'guaranteed_bit_rate_for_uplink':255,"
         "'guaranteed_bit_rate_for_downlink':255,'delay_class':4,'reliability_class':3,'traffic_"
         "class':3,'maximum_bit_rate_for_uplink_"
         "kbps':" +
         std::to_string(uplink) +
         ",'maximum_bit_rate_for_downlink_kbps':" + std::to_string(downlink) + "}";
}

// The header of a message in a transaction that the UE started.
string primary(bool uplink) {
  return uplink ? "'ti_flag':0,'ti_value':2" : "'ti_flag':1,'ti_value':2";
}
string secondary(bool uplink) {
  return string(uplink ? "'ti_flag':0" : "'ti_flag':1") + ",'ti_value':7,'ti_extension':9";
}

// Both rates need the extended octets.
string requested() { return qos(16000, 42000); }

Sent activate(double time) {
  return sent(time, "ul sm ACTIVATE PDP CONTEXT REQUEST",
              primary(true) +
                  ",'requested_nsapi':7,'requested_llc_sapi':5,'requested_qos':" + requested() +
                  ",'requested_pdp_address':{'pdp_type_organisation':1,'pdp_type_number':'IPv4'}");
}

Sent activated(double time, const string& negotiated = requested()) {
  return sent(time, "dl sm ACTIVATE PDP CONTEXT ACCEPT",
              primary(false) +
                  ",'negotiated_llc_sapi':5,'radio_priority':2,'negotiated_qos':" + negotiated +
                  ",'pdp_address':{'pdp_type_organisation':1,'pdp_type_number':'IPv4','ipv4_"
                  "address':'192.0.2.9'}");
}

Sent activate_secondary(double time, const string& header = secondary(true)) {
  return sent(time, "ul sm ACTIVATE SECONDARY PDP CONTEXT REQUEST",
              header + ",'requested_nsapi':8,'requested_llc_sapi':5,'requested_qos':" +
                  requested() + ",'linked_ti':{" + primary(true) + "}");
}

Sent secondary_activated(double time, const string& negotiated = requested(),
                         const string& header = secondary(false)) {
  return sent(
      time, "dl sm ACTIVATE SECONDARY PDP CONTEXT ACCEPT",
      header + ",'negotiated_llc_sapi':5,'radio_priority':2,'negotiated_qos':" + negotiated);
}

Sent modify(double time, const string& header) {
  return sent(time, "dl sm MODIFY PDP CONTEXT REQUEST",
              header + ",'radio_priority':2,'requested_llc_sapi':5,'new_qos':" + qos(128, 256));
}

Sent modified(double time, const string& header) {
  return sent(time, "ul sm MODIFY PDP CONTEXT ACCEPT", header);
}

constexpr const char* kMinimum = "{'minimum_bit_rate_uplink':128,'minimum_bit_rate_downlink':256}";

// Steps 1 to 5 of every case of 11.1.4, and what follows them.
Scenario with_secondary(const string& clause, const std::vector<Sent>& rest, double end,
                        std::vector<Variation> variations) {
  Trace trace = {{activate(0), activated(1), activate_secondary(2)}, end};
  trace.messages.insert(trace.messages.end(), rest.begin(), rest.end());
  variations.insert(variations.end(), {{"0 ti_flag=1", "fail 2"},
                                       {"1 ti_value=3", "inconclusive 3"},
                                       {"2 ti_value=2;2 ti_extension=null", "fail 5"},
                                       {"2 requested_nsapi=7", "fail 5"},
                                       {"2 ti_flag=1", "fail 5"}});
  if (clause != "11.1.4.2") {
    variations.insert(variations.end(),
                      {{"2 linked_ti.ti_value=3", "fail 5"}, {"2 linked_ti.ti_flag=1", "fail 5"}});
  }
  return {"34.123-1/" + clause, kMinimum, trace, variations};
}

std::vector<Scenario> secondary_scenarios() {
  const string uplink = "negotiated_qos.maximum_bit_rate_for_uplink_kbps=";
  const string downlink = "negotiated_qos.maximum_bit_rate_for_downlink_kbps=";
  const Sent deactivated = sent(5, "dl sm DEACTIVATE PDP CONTEXT ACCEPT", secondary(false));
  std::vector<Scenario> all = {
      with_secondary(
          "11.1.4.1.1",
          {secondary_activated(3), modify(33, secondary(false)), modified(34, secondary(true))}, 34,
          {{"3 ti_extension=10", "inconclusive 6"},
           {"3 negotiated_qos.traffic_class=4", "inconclusive 6"},
           {"2 requested_qos.source_statistics_descriptor=1", "pass"},
           {"4 ti_value=2;4 ti_extension=null", "inconclusive 8"},
           {"5 ti_flag=1", "fail 9"}}),
      with_secondary("11.1.4.1.2.1",
                     {secondary_activated(3, qos(9000, 256)), modify(4, secondary(false)),
                      modified(5, secondary(true))},
                     5,
                     {{"3 ti_flag=0", "inconclusive 6"},
                      {"3 " + uplink + "17000", "inconclusive 6"},
                      {"3 " + downlink + "43000", "inconclusive 6"},
                      {"3 negotiated_qos=" + requested(), "inconclusive 6"},
                      {"3 " + uplink + "16000", "pass"},
                      {"3 " + downlink + "42000", "pass"},
                      {"3 " + uplink + "120", "inconclusive 6"},
                      {"3 " + downlink + "248", "inconclusive 6"},
                      {"4 ti_extension=10", "inconclusive 7"},
                      {"4 new_qos=" + qos(120, 256), "inconclusive 7"},
                      {"4 new_qos=" + qos(128, 248), "inconclusive 7"},
                      {"5 ti_extension=10", "fail 8"}}),
      with_secondary(
          "11.1.4.1.2.2",
          {secondary_activated(3, qos(120, 256)),
           sent(4, "ul sm DEACTIVATE PDP CONTEXT REQUEST", secondary(true) + ",'sm_cause':37"),
           deactivated},
          5,
          {{"1 " + uplink + "15000", "inconclusive 3"},
           {"2 requested_qos.delay_class=3", "fail 5"},
           {"3 ti_extension=10", "inconclusive 6"},
           {"3 " + uplink + "128", "inconclusive 6"},
           {"3 negotiated_qos=" + qos(128, 248), "pass"},
           {"4 ti_value=2;4 ti_extension=null", "fail 7"},
           {"4 sm_cause=36", "fail 7"},
           {"4 tear_down_indicator=0", "fail 7"},
           {"5 ti_extension=10", "inconclusive 8"}}),
      with_secondary("11.1.4.1.2.3",
                     {secondary_activated(3),
                      sent(4, "ul sm DEACTIVATE PDP CONTEXT REQUEST",
                           secondary(true) + ",'sm_cause':25,'tear_down_indicator':1"),
                      deactivated},
                     5,
                     {{"1 negotiated_llc_sapi=3", "inconclusive 3"},
                      {"2 requested_llc_sapi=3", "fail 5"},
                      {"3 ti_extension=10", "inconclusive 6"},
                      {"3 negotiated_llc_sapi=5", "inconclusive 6"},
                      {"4 ti_extension=10", "fail 7"},
                      {"4 sm_cause=37", "fail 7"},
                      {"4 tear_down_indicator=0", "fail 7"},
                      {"5 ti_extension=10", "inconclusive 8"}}),
      with_secondary("11.1.4.2",
                     {sent(3, "dl sm ACTIVATE SECONDARY PDP CONTEXT REJECT",
                           secondary(false) + ",'sm_cause':43")},
                     33,
                     {{"2 linked_ti.ti_value=2", "fail 5"},
                      {"3 ti_extension=10", "inconclusive 6"},
                      {"3 sm_cause=26", "inconclusive 6"}}),
      with_secondary("11.1.4.3.1",
                     {activate_secondary(29), activate_secondary(62), activate_secondary(92),
                      activate_secondary(122)},
                     152,
                     {{"3 requested_nsapi=9", "fail 7"},
                      {"4 ti_extension=10", "fail 9"},
                      {"5 requested_qos.delay_class=1", "fail 11"},
                      {"6 protocol_configuration_options={'containers':[]}", "fail 13"}}),
  };
  all[3].trace = edited(all[3].trace, "3 negotiated_llc_sapi=11");
  all[4].trace = edited(all[4].trace, "2 linked_ti.ti_value=4");
  return all;
}

std::vector<Scenario> tear_down_scenarios() {
  // The network's TI has the same value as the UE's, and is another transaction all the same.
  const string to_ue = primary(true);
  const string to_network = primary(false);
  const std::vector<Sent> start = {
      sent(0, "ul gmm SERVICE REQUEST",
           "'ciphering_key_sequence_number':1,'service_type':0,'p_tmsi':{'tmsi':1}"),
      activate(1),
      activated(2),
      sent(3, "dl sm REQUEST SECONDARY PDP CONTEXT ACTIVATION",
           to_ue + ",'required_qos':" + requested() + ",'linked_ti':{" + primary(false) + "}"),
      activate_secondary(4, to_network),
      secondary_activated(5, requested(), to_ue),
      sent(36, "dl sm DEACTIVATE PDP CONTEXT REQUEST",
           primary(false) + ",'sm_cause':36,'tear_down_indicator':1"),
      sent(37, "ul sm DEACTIVATE PDP CONTEXT ACCEPT", primary(true))};
  const string ipv6 = "1 requested_pdp_address.pdp_type_number='IPv6'";
  Scenario detach = {
      "34.123-1/11.3.2a",
      "",
      {start, 55},
      {{"0 service_type=1", "fail 2"},
       {"1 ti_flag=1", "fail 4"},
       {"2 ti_value=1", "inconclusive 6"},
       {"2 pdp_address=null", "inconclusive 6"},
       {"1 requested_pdp_address.ipv4_address='192.0.2.9';2 pdp_address=null", "pass"},
       {ipv6, "inconclusive 6"},
       {ipv6 +
            ";2 "
            "pdp_address={'pdp_type_organisation':1,'pdp_type_number':'IPv6','ipv6_address':'::1'}",
        "pass"},
       {"3 ti_flag=1;3 ti_value=5", "inconclusive 8"},
       {"3 linked_ti.ti_flag=0", "inconclusive 8"},
       {"4 ti_flag=0", "fail 9"},
       {"4 requested_nsapi=7", "fail 9"},
       {"4 linked_ti.ti_value=1", "fail 9"},
       {"5 ti_flag=1", "inconclusive 11"},
       {"5 negotiated_qos.delay_class=1", "inconclusive 11"},
       {"6 ti_flag=0", "inconclusive 13"},
       {"6 sm_cause=38", "inconclusive 13"},
       {"6 tear_down_indicator=0", "inconclusive 13"},
       {"7 ti_flag=1", "fail 14"},
       {"", "fail 14b", "{'automatic_ps_attach':true}"},
       {"9 ti_flag=0", "inconclusive A15"},
       {"10 ti_flag=1", "inconclusive A16"}}};
  detach.trace.messages.insert(
      detach.trace.messages.end(),
      {sent(44, "ul gmm DETACH REQUEST", "'detach_type':{'type_of_detach':1}"),
       modify(45, primary(false)), modify(46, to_ue),
       sent(55, "dl gmm DETACH ACCEPT", "'force_to_standby':0")});
  Scenario status = {"34.123-1/11.3.2a",
                     "{'automatic_ps_attach':true}",
                     {start, 48},
                     {{"8 ti_flag=0", "inconclusive B15"},
                      {"9 ti_flag=1", "fail B15A"},
                      {"9 sm_cause=98", "fail B15A"},
                      {"10 ti_flag=1", "inconclusive B16"},
                      {"11 ti_flag=0", "fail B17"},
                      {"11 sm_cause=43", "fail B17"}}};
  status.trace.messages.insert(
      status.trace.messages.end(),
      {modify(45, primary(false)), sent(46, "ul sm SM STATUS", primary(true) + ",'sm_cause':81"),
       modify(47, to_ue), sent(48, "ul sm SM STATUS", to_network + ",'sm_cause':81")});
  return {detach, status};
}

}  // namespace

std::vector<Scenario> gprs_scenarios() {
  const string flag =
      "protocol_configuration_options={'containers':[{'id':13,'raw':''},{'id':2,'raw':''}]}";
  std::vector<Scenario> all = {
      {"34.123-1/11.1.1.2.1",
       kMinimum,
       {{activate(0), activated(1, qos(15000, 256)), modify(2, primary(false)),
         modified(3, primary(true))},
        3},
       {{"0 ti_flag=1", "fail 2"},
        {"1 ti_flag=0", "inconclusive 3"},
        {"1 negotiated_qos=" + qos(16000, 256), "inconclusive 3"},
        {"1 negotiated_qos=" + qos(15000, 42000), "inconclusive 3"},
        {"1 negotiated_qos=" + qos(120, 256), "inconclusive 3"},
        {"1 negotiated_qos=" + qos(128, 248), "inconclusive 3"},
        {"1 negotiated_qos=" + qos(128, 41000), "pass"},
        {"1 " + flag, "inconclusive 3"},
        {"1 protocol_configuration_options={'raw':''}", "pass"},
        {"2 ti_value=3", "inconclusive 4"},
        {"2 new_qos=" + qos(120, 256), "inconclusive 4"},
        {"2 new_qos=" + qos(128, 248), "inconclusive 4"},
        {"3 ti_value=3", "fail 5"}}},
      {"34.229-1/6.1",
       "",
       edited({{activate(0), activated(1)}, 1}, "0 " + flag),
       {{"0 ti_flag=1", "fail 1"},
        {"0 protocol_configuration_options=null", "fail 1"},
        {"0 protocol_configuration_options.containers.1.id=3", "fail 1"},
        {"0 protocol_configuration_options.containers.1.raw='00'", "fail 1"},
        {"1 ti_value=0", "inconclusive 2"},
        {"1 " + flag, "inconclusive 2"},
        {"1 extended_" + flag, "inconclusive 2"},
        {"1 "
         "protocol_configuration_options={'containers':[{'dns_server_ipv4_address':'192.0.2.1'}]}",
         "pass"}}},
  };
  for (const std::vector<Scenario>& more : {secondary_scenarios(), tear_down_scenarios()}) {
    all.insert(all.end(), more.begin(), more.end());
  }
  return all;
}

}  // namespace naskit::test
