#include "gridproof/proofs/lemmas.hpp"

#include <gtest/gtest.h>

#include "gridproof/proofs/arrangement.hpp"
#include "gridproof/proofs/lemmas/lemma.hpp"
#include "gridproof/proofs/makespan.hpp"
#include "gridproof/proofs/trace.hpp"
#include "samples.hpp"

namespace gridproof::proofs {
namespace {

/// The status line is taken out, so that cvc5 is not told the answer.
void expect_cvc5_agrees(const Query& query) {
  const testing::Sandbox sandbox;
  sandbox.write("query.smt2", query.smt2);
  const std::string answer(name_of(query.expected));
  EXPECT_NE(query.smt2.find("(set-info :status " + answer + ")"), std::string::npos) << query.name;
  const testing::Run run = sandbox.shell("grep -v :status query.smt2 | cvc5 --lang smt2 --strict-parsing");
  EXPECT_EQ(run.out, answer + "\n") << query.name << ": " << run.err;
}

TEST(Lemmas, AllHoldAndCvc5Agrees) {
  const LemmasProof proof = prove_lemmas({.keep_queries = true});
  EXPECT_EQ(proof.result, Result::Proved);
  ASSERT_EQ(proof.lemmas.size(), 10U);
  for (const LemmaProof& lemma : proof.lemmas) {
    EXPECT_TRUE(lemma.holds()) << lemma.name;
    EXPECT_FALSE(lemma.counterexample.empty()) << lemma.name;
  }
  ASSERT_EQ(proof.queries.size(), 3 * proof.lemmas.size());
  for (const Query& query : proof.queries) expect_cvc5_agrees(query);
  EXPECT_EQ(prove_lemmas({.keep_queries = true}, {"distance"}).queries.at(0).smt2, proof.queries.at(18).smt2);
}

TEST(Lemmas, AFalseOrVacuousOneDoesNotHold) {
  const auto check = [](int least, int most, int lemma_needs, int twin_needs) {
    const Lemma lemma{
        {"planted"}, [=](z3::context& context, Form form) -> std::vector<Claim> {
          const z3::expr x = context.int_const("x");
          return {{least <= x && x <= most, x >= (form == Form::Twin ? twin_needs : lemma_needs)}};
        }};
    z3::context context;
    Session session({});
    return check_lemma(lemma, context, session);
  };
  EXPECT_TRUE(check(1, 5, 1, 2).holds());
  const LemmaProof is_false = check(1, 5, 2, 2);
  EXPECT_EQ(is_false.lemma, Result::Refuted);
  EXPECT_EQ(is_false.counterexample.at("x"), 1);
  const LemmaProof has_a_true_twin = check(1, 5, 1, 1);
  EXPECT_EQ(has_a_true_twin.twin, Result::Proved);
  const LemmaProof assumes_too_much = check(5, 1, 1, 2);
  EXPECT_EQ(assumes_too_much.premises, Result::Infeasible);
  EXPECT_FALSE(is_false.holds() || has_a_true_twin.holds() || assumes_too_much.holds());
}

TEST(Lemmas, ALimitOrAnUnknownNameIsNeverSuccess) {
  EXPECT_EQ(prove_lemmas({.effort = 10}, {"table"}).result, Result::Unknown);
  EXPECT_THROW(prove_lemmas({}, {"tabel"}), InputError);
}

TEST(Queries, EveryKindCanBeRunAgainByZ3AndByCvc5) {
  const Limits keep{.keep_queries = true};
  const Instance instance = testing::shipped_instance("1x3-m3.json");
  MakespanProof optimum = prove_makespan(instance, {.use_planners = false, .limits = keep});
  std::vector<Query> queries = optimum.queries;
  queries.push_back(prove_arrangement(instance, {.limits = keep}).queries.at(0));
  queries.push_back(prove_lemmas(keep, {"table"}).queries.at(0));
  queries.push_back(prove_trace(*optimum.witness, keep).queries.at(0));
  optimum.witness->phases.front().conveyor.pop_back();
  queries.push_back(prove_trace(*optimum.witness, keep).queries.at(0));
  for (const Query& query : queries) {
    EXPECT_EQ(rerun(query.smt2), query.expected) << query.name;
    expect_cvc5_agrees(query);
  }
}

TEST(Queries, RerunTakesOneQuestionAndNothingElse) {
  const std::string claim = "(declare-const a Bool) ; (exit)\n(assert (and a (not a)))";
  EXPECT_EQ(rerun("(set-info :status sat)" + claim + "(check-sat)"), Answer::Unsat);
  for (const std::string& text :
       {std::string(), claim, claim + "(check-sat", claim + "(check-sat)(check-sat)", "(check-sat)" + claim,
        claim + "(reset)(check-sat)", claim + ")(check-sat)",
        "(set-option :timeout 1)" + claim + "(check-sat)", claim + "(assert b)(check-sat)",
        claim + "(assert |a|)(check-sat)", claim + '\0' + "(check-sat)"}) {
    EXPECT_THROW(rerun(text), InputError) << text;
  }
}

}  // namespace
}  // namespace gridproof::proofs
