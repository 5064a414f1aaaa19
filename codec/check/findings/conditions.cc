#include "codec/check/findings/plan.h"

namespace naskit::internal::findings {

void plan_conditions(Planner&) {}
void plan_message_rules(Planner&) {}
void check_conditions(Remarks&, const MessageView&) {}
void check_cleartext(Remarks&, const MessageView&) {}

}  // namespace naskit::internal::findings
