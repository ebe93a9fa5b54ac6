#include "gridproof/proofs/solver/session.hpp"

#include <fmt/core.h>
#include <z3++.h>

#include <algorithm>
#include <climits>
#include <condition_variable>
#include <mutex>
#include <sstream>
#include <thread>

namespace gridproof::proofs {
namespace {

/// SMT-LIB has no logic of Booleans alone. In QF_UF cvc5 would spend minutes looking for symmetries.
constexpr const char* kBooleanLogic = "QF_BV";
constexpr const char* kOutOfEffort = "the effort limit was reached";
constexpr const char* kOutOfMemory = "the memory limit was reached";

/// Interrupts Z3 once the budget or the memory is spent, and again until it stops: Z3 forgets an interrupt
/// that comes between two of its calls.
class Watchdog {
 public:
  Watchdog(z3::context& context, const Limits& limits)
      : thread_([this, &context, &limits](const std::stop_token& stop) { watch(context, limits, stop); }) {}

  bool fired() const { return fired_; }
  /// Whether it fired. It cannot do so afterwards.
  bool dismiss() {
    thread_.request_stop();
    if (thread_.joinable()) thread_.join();
    return fired_;
  }

 private:
  void watch(z3::context& context, const Limits& limits, const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any never;
    do {
      if (limits.budget.spent() || Z3_get_estimated_alloc_size() > limits.memory_bytes) fired_ = true;
      if (fired_) context.interrupt();
    } while (
        !never.wait_for(lock, stop, std::chrono::milliseconds(20), [&] { return stop.stop_requested(); }));
  }

  std::atomic<bool> fired_ = false;
  std::jthread thread_;
};

/// Z3's SAT core. Only its incremental form takes assumptions; the other is the faster.
z3::solver sat_core(z3::context& context, bool incremental) {
  z3::solver solver = incremental ? z3::solver(context, "QF_FD") : z3::tactic(context, "sat").mk_solver();
  // Probing costs a small query more than its whole search.
  solver.set("probing", false);
  return solver;
}

std::uint64_t resource_count(const z3::solver& solver) {
  const z3::stats statistics = solver.statistics();
  for (unsigned i = 0; i < statistics.size(); ++i) {
    if (statistics.key(i) != "rlimit count") continue;
    return statistics.is_uint(i) ? statistics.uint_value(i)
                                 : static_cast<std::uint64_t>(statistics.double_value(i));
  }
  return 0;
}

/// A formula's literals as Z3 terms.
class Z3Terms {
 public:
  Z3Terms(z3::context& context, int variables) : context_(context) {
    for (int variable = 0; variable < variables; ++variable) {
      const z3::expr term = variable == 0
                                ? context.bool_val(false)
                                : context.constant(context.int_symbol(variable), context.bool_sort());
      terms_.push_back(term);
      terms_.push_back(!term);
    }
  }

  const z3::expr& operator[](Lit lit) const { return terms_[2 * lit.variable() + (lit.negated() ? 1 : 0)]; }

  z3::expr clause(std::span<const Lit> lits) const {
    if (lits.size() <= 1) return (*this)[lits.empty() ? kFalse : lits.front()];
    std::vector<Z3_ast> parts;
    for (const Lit lit : lits) parts.push_back((*this)[lit]);
    return z3::to_expr(context_, Z3_mk_or(context_, static_cast<unsigned>(parts.size()), parts.data()));
  }

 private:
  z3::context& context_;
  std::vector<z3::expr> terms_;
};

Assignment assignment_in(const z3::model& model, int variables) {
  Assignment assignment{std::vector<bool>(variables, false)};
  for (unsigned i = 0; i < model.num_consts(); ++i) {
    const z3::func_decl constant = model.get_const_decl(i);
    if (constant.name().kind() != Z3_INT_SYMBOL) continue;
    assignment.values.at(constant.name().to_int()) = model.get_const_interp(constant).is_true();
  }
  return assignment;
}

Lits core_among(const Lits& assumed, const Z3Terms& terms, const z3::solver& solver) {
  Lits core;
  if (assumed.empty()) return core;
  const z3::expr_vector named = solver.unsat_core();
  for (const Lit lit : assumed) {
    for (const z3::expr& term : named) {
      if (z3::eq(term, terms[lit])) core.push_back(lit);
    }
  }
  return core;
}

std::string script_of(const Title& title, const std::string& logic, const std::string& body, Answer status) {
  std::string script;
  std::istringstream lines(title.meaning);
  for (std::string line; std::getline(lines, line);) script += "; " + line + "\n";
  script += fmt::format("(set-info :smt-lib-version 2.6)\n(set-logic {})\n(set-info :status {})\n", logic,
                        name_of(status));
  return script + body + "(check-sat)\n";
}

}  // namespace

void refuse_if_too_large(double clauses, const std::string& remedy) {
  constexpr double kGigabytesPerClause = 500 / 1e9;
  if (clauses <= kMaxClauses) return;
  throw TooLarge({.cause = fmt::format("too large to encode: about {:.2g} clauses and {:.2g} GB, past the "
                                       "limit of {:.0f} million clauses",
                                       clauses, clauses * kGigabytesPerClause, kMaxClauses / 1e6),
                  .remedy = remedy});
}

/// `load(watchdog)` fills the solver and gives the assumptions; `read(answer)` takes the model or the core.
template <class Load, class Read>
Answer Session::check(z3::solver& solver, std::optional<std::uint64_t> effort, Load load, Read read) {
  if (limits_.effort) {
    effort =
        std::min(effort.value_or(UINT64_MAX), *limits_.effort - std::min(*limits_.effort, effort_spent_));
  }
  const auto unknown = [this](std::string_view why) {
    reason_ = limits_.budget.spent() ? limits_.budget.reason() : why;
    return Answer::Unknown;
  };
  if (effort == 0U || limits_.budget.spent()) return unknown(kOutOfEffort);

  // Z3 would otherwise take over the program's SIGINT handler, from whichever thread it is on.
  solver.set("ctrl_c", false);
  if (effort) solver.set("rlimit", static_cast<unsigned>(std::min<std::uint64_t>(*effort, UINT_MAX)));
  Watchdog watchdog(solver.ctx(), limits_);
  z3::check_result result = z3::unknown;
  try {
    const z3::expr_vector assumptions = load(watchdog);
    if (!watchdog.fired()) result = assumptions.empty() ? solver.check() : solver.check(assumptions);
  } catch (const z3::exception& error) {
    if (!watchdog.dismiss()) return unknown(fmt::format("Z3 gave up: {}", error.msg()));
  }
  if (watchdog.dismiss()) return unknown(kOutOfMemory);

  const std::uint64_t spent = resource_count(solver);
  effort_spent_ += spent;
  if (effort && spent >= *effort) return unknown(kOutOfEffort);
  if (result == z3::unknown) return unknown("Z3 gave up: " + solver.reason_unknown());
  const Answer answer = result == z3::sat ? Answer::Sat : Answer::Unsat;
  read(answer);
  return answer;
}

Decision Session::decide(const Title& title, const Formula& formula, const Lits& assumed,
                         std::optional<std::uint64_t> effort) {
  z3::context context;
  z3::solver solver = sat_core(context, !assumed.empty());
  const Z3Terms terms(context, formula.variable_count());
  Decision decision;
  const auto load = [&](const Watchdog& watchdog) {
    for (std::size_t i = 0; i < formula.clause_count() && !watchdog.fired(); ++i) {
      solver.add(terms.clause(formula.clause(i)));
    }
    z3::expr_vector assumptions(context);
    for (const Lit lit : assumed) assumptions.push_back(terms[lit]);
    return assumptions;
  };
  decision.answer = check(solver, effort, load, [&](Answer answer) {
    if (answer == Answer::Unsat) {
      decision.core = core_among(assumed, terms, solver);
      return;
    }
    decision.model = assignment_in(solver.get_model(), formula.variable_count());
    if (!formula.satisfied_by(decision.model)) throw std::logic_error("Z3's model breaks a clause");
  });
  if (limits_.keep_queries && !title.name.empty()) {
    record(title, kBooleanLogic, formula.to_smt2(assumed), decision.answer);
  }
  return decision;
}

Evaluation Session::evaluate_script(const std::string& script) {
  z3::context context;
  const bool is_boolean = script.find(fmt::format("\n(set-logic {})\n", kBooleanLogic)) != std::string::npos;
  z3::solver solver = is_boolean ? sat_core(context, false) : z3::solver(context);
  Evaluation evaluation;
  const auto load = [&](const Watchdog& watchdog) {
    try {
      solver.add(context.parse_string(script.c_str()));
    } catch (const z3::exception& error) {
      if (watchdog.fired()) throw;
      const std::string message = error.msg();
      throw InputError({.cause = "Z3 cannot read the query: " + message.substr(0, message.find('\n')),
                        .remedy = "Give a query as `gridproof prove --smt2` writes it"});
    }
    return z3::expr_vector(context);
  };
  evaluation.answer = check(solver, {}, load, [&](Answer answer) {
    if (answer != Answer::Sat) return;
    const z3::model model = solver.get_model();
    for (unsigned i = 0; i < model.num_consts(); ++i) {
      const z3::func_decl constant = model.get_const_decl(i);
      const z3::expr term = model.get_const_interp(constant);
      std::int64_t value = term.is_true() ? 1 : 0;
      if (term.is_bool() || term.is_numeral_i64(value)) evaluation.values[constant.name().str()] = value;
    }
  });
  return evaluation;
}

Evaluation Session::evaluate(const Title& title, const std::string& logic, const std::string& body) {
  Evaluation evaluation;
  try {
    evaluation = evaluate_script(script_of(title, logic, body, Answer::Unknown));
  } catch (const InputError& error) {
    // This text is gridproof's own, so the fault is not the user's.
    throw std::logic_error(error.parts().cause);
  }
  if (limits_.keep_queries && !title.name.empty()) record(title, logic, body, evaluation.answer);
  return evaluation;
}

Answer Session::run(const std::string& script) { return evaluate_script(script).answer; }

void Session::record(const Title& title, const std::string& logic, const std::string& body, Answer answer) {
  queries_.push_back({title.name, answer, script_of(title, logic, body, answer)});
}

}  // namespace gridproof::proofs
