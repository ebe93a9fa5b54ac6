(** One event at a time: when it can be taken, that two which do not clash can change places, and that
    a step can be taken event by event. *)

From Gridproof Require Export Steps Statements.

Ltac compare_all :=
  repeat match goal with
  | |- context [?a =? ?b] => destruct (Z.eqb_spec a b); subst
  | |- context [cell_eq_dec ?c ?d] => destruct (cell_eq_dec c d); subst
  end.

Section Serial.
Variable i : instance.

Definition doing (s : state) (e : event) : state := {|
  pose_of q := match e with Act r a => if q =? r then after a (pose_of s q) else pose_of s q | _ => pose_of s q end;
  place_of l := match e, place_of s l with
                | Push k, p => if l =? k then Resting (dock_of i l) else p
                | Receive k, p => if l =? k then Gone else p
                | Act r Pick, Resting c => if cell_eq_dec c (cell_of s r) then Carried r else Resting c
                | Act r Drop, Carried q => if q =? r then Resting (cell_of s r) else Carried q
                | _, p => p
                end |}.

Definition no_robot s c := forall q, is_robot i q -> cell_of s q <> c.
Definition no_load s c := forall l, position s l <> Some c.

Definition has_room (s : state) (e : event) : Prop :=
  match e with
  | Act r a => is_robot i r /\
      match a with
      | Forward => let c := ahead (pose_of s r) in is i is_open c /\ no_robot s c /\ (laden s r -> no_load s c)
      | Pick => exists l, place_of s l = Resting (cell_of s r)
      | Drop => laden s r
      | _ => True
      end
  | Push l => no_robot s (dock_of i l) /\ no_load s (dock_of i l)
  | Receive l => exists c, place_of s l = Resting c /\ is i is_outbound c
  end.

Definition is_next (s : state) (e : event) : Prop :=
  match e with
  | Act _ _ => True
  | Push l => on_conveyor i s l
  | Receive l => exists b, entry_of i l = Some b /\ forall k a, entry_of i k = Some a -> a < b -> place_of s k = Gone
  end.

Definition enabled s e := has_room s e /\ is_next s e.

Lemma doing_same s z e : same s z -> same (doing s e) (doing z e).
Proof. intros [P L]; split; intros; destruct e; cbn; unfold cell_of; now rewrite ?P, ?L. Qed.

Lemma doing_place s e l :
  sends i s e l (place_of (doing s e) l) \/ place_of (doing s e) l = place_of s l /\ forall p, ~ sends i s e l p.
Proof. destruct e as [r []|k|k]; cbn; destruct (place_of s l); compare_all; auto; right; intuition congruence. Qed.

Lemma doing_effects s e : effects i s [e] (doing s e).
Proof.
  constructor.
  - intros r a [->|[]]; cbn; now rewrite Z.eqb_refl.
  - intros q; destruct e; cbn; compare_all; eauto.
  - intros f l p [<-|[]] S; destruct (doing_place s e l) as [T|[_ N]]; [|now apply N in S].
    destruct e as [r []|k|k]; cbn [sends] in *; intuition congruence.
  - intros l; destruct (doing_place s e l) as [|[]]; eauto with datatypes.
Qed.

(** An event moves a load only with a laden robot, or on or off the floor. *)
Lemma doing_position s e l :
  position (doing s e) l = position s l \/
  (exists r, e = Act r Forward /\ place_of s l = Carried r /\ position (doing s e) l = Some (ahead (pose_of s r))) \/
  e = Push l /\ position (doing s e) l = Some (dock_of i l) \/ e = Receive l /\ position (doing s e) l = None.
Proof.
  unfold position, cell_of; destruct e as [r []|k|k]; cbn; unfold cell_of; destruct (place_of s l); compare_all;
    eauto 6; easy.
Qed.

Lemma doing_safe s e : safe i s -> has_room s e -> safe i (doing s e).
Proof.
  intros [R L] H; split.
  - intros r q X Y; pose proof (R r q X Y).
    destruct (moves_or_stays _ _ _ _ r (doing_effects s e)) as [->|[[A|[]] ->]],
             (moves_or_stays _ _ _ _ q (doing_effects s e)) as [->|[[B|[]] ->]]; subst; try congruence; auto;
      destruct H as (_ & _ & N & _); intros E; [now destruct (N r) | now destruct (N q)].
  - intros l k c; pose proof (L l k c).
    destruct (doing_position s e l) as [->|[(r & A & C & ->)|[[A ->]|[_ ->]]]],
             (doing_position s e k) as [->|[(q & B & D & ->)|[[B ->]|[_ ->]]]]; subst; try congruence; auto.
    + destruct H as (_ & _ & _ & N); intros X [= <-]; edestruct N; [now exists k | eauto].
    + intros X [= <-]; now apply H in X.
    + destruct H as (_ & _ & _ & N); intros [= <-] X; edestruct N; [now exists l | eauto].
    + invert B; eauto using position_carried.
    + intros [= <-] X; now apply H in X.
Qed.

Lemma enabled_step s e : safe i s -> enabled s e -> step i s [e] (doing s e).
Proof.
  intros S [H N]; destruct (doing_safe s e S H); constructor; auto using doing_effects.
  - intros r [->|[]]; apply H.
  - intros r q [->|[]] [[= <-]|[]]; easy.
  - intros r [->|[]]; destruct H as (_ & l & H); split; [eauto | eapply not_laden_beneath, H; apply S].
  - intros r [->|[]]; apply H.
  - split; [destruct e; cbn; repeat constructor; easy | now intros l [->|[]]].
  - intros l r [->|[]]; apply H.
  - intros l [->|[]]; destruct N as (b & B & N); exists b; split; [easy|]; intros k a K A; cbn; compare_all; eauto.
  - intros l [->|[]]; destruct H as (c & ? & ?); exists c; repeat split; auto; now intros r [[=]|[]].
  - now destruct e.
Qed.

(** * Changing places *)

(** The two states differ only on the cells [T]. *)
Definition differ_on (T : list cell) (s z : state) : Prop :=
  (forall q, pose_of s q = pose_of z q \/ In (cell_of s q) T /\ In (cell_of z q) T) /\
  forall l, place_of s l = place_of z l /\ position s l = position z l \/
            forall c, position s l = Some c \/ position z l = Some c -> In c T.

Lemma differ_sym T s z : differ_on T s z -> differ_on T z s.
Proof. intros [P L]; split; [intros q; destruct (P q) | intros l; destruct (L l) as [[]|]]; intuition. Qed.

Lemma doing_differs s e : enabled s e -> differ_on (touched i s e) s (doing s e).
Proof.
  intros [H N]; split.
  - intros q; unfold cell_of; destruct e as [r []|k|k]; cbn; unfold cell_of; compare_all; auto 6.
  - intros l; unfold position, cell_of; destruct e as [r []|k|k]; cbn; unfold cell_of.
    1-5: destruct (place_of s l); compare_all; auto; try easy; right; cbn; intuition congruence.
    + compare_all; [destruct N as [-> _]; right; intuition congruence | auto].
    + compare_all; [destruct H as (c & -> & _); right; cbn; intuition congruence | auto].
Qed.

Lemma room_elsewhere T s z e : differ_on T s z -> (forall c, In c (touched i s e) -> ~ In c T) ->
  has_room s e -> has_room z e /\ touched i z e = touched i s e.
Proof.
  intros [P L] D H.
  assert (forall c, In c (touched i s e) -> no_robot s c -> no_robot z c) as NR.
  { intros c C N q Q <-; destruct (P q) as [E|[_ X]]; [apply (N q Q); unfold cell_of; congruence | now apply D in C]. }
  assert (forall c l, In c (touched i s e) -> position s l = Some c \/ position z l = Some c ->
            place_of s l = place_of z l /\ position s l = position z l) as K.
  { intros c l C X; destruct (L l) as [|Y]; [easy | destruct (D c); auto]. }
  assert (forall c, In c (touched i s e) -> no_load s c -> no_load z c) as NL.
  { intros c C N l X; apply (N l); destruct (K c l); auto; congruence. }
  destruct e as [r a|l|l].
  - assert (In (cell_of s r) (touched i s (Act r a))) as C by (destruct a; now left).
    destruct (P r) as [E|[X _]]; [|now apply D in C].
    assert (cell_of z r = cell_of s r) as E' by (unfold cell_of; congruence).
    assert (laden z r <-> laden s r) as Y.
    { split; intros [l X]; exists l; pose proof (position_carried _ _ _ X) as Q; rewrite ?E' in Q;
        destruct (K _ l C); auto; congruence. }
    destruct H as [R H]; destruct a; cbn [has_room touched] in *; rewrite ?E', <- ?E; repeat apply conj; try tauto;
      try apply R.
    + apply NR; [cbn; auto | apply H].
    + intros X%Y; apply NL; [cbn; auto | now apply H].
    + destruct H as [l H]; exists l; destruct (K _ l C); [auto using position_resting | congruence].
  - destruct H; repeat split; [apply NR | apply NL]; cbn; auto.
  - destruct H as (c & H & O); cbn [has_room touched] in *; rewrite H in *.
    destruct (K c l) as [<- _]; [now left | auto using position_resting | rewrite H; eauto].
Qed.

Lemma enabled_same s z e : same s z -> enabled s e -> enabled z e.
Proof.
  intros S [H N]; split.
  - apply (room_elsewhere [] s); auto; split; left; [|split; [|apply position_same]]; apply S.
  - destruct S as [_ L], e; [easy|..]; unfold is_next, on_conveyor; now setoid_rewrite <- L.
Qed.

Lemma doing_coming s e l : place_of (doing s e) l = Coming <-> place_of s l = Coming /\ e <> Push l /\ e <> Receive l.
Proof. destruct e as [r []|k|k]; cbn; destruct (place_of s l); compare_all; intuition congruence. Qed.

Lemma doing_gone s e l : place_of (doing s e) l = Gone <-> place_of s l = Gone /\ e <> Push l \/ e = Receive l.
Proof. destruct e as [r []|k|k]; cbn; destruct (place_of s l); compare_all; intuition congruence. Qed.

Lemma conflict_sym s a z b : conflict i s a z b -> conflict i z b s a.
Proof. intros [H|(c & A & B)]; [left; destruct a, b; auto | right; eauto]. Qed.

Lemma conflict_touched s a z b s' z' :
  touched i s a = touched i s' a -> touched i z b = touched i z' b -> conflict i s a z b -> conflict i s' a z' b.
Proof. unfold conflict; now intros -> ->. Qed.

Lemma next_regardless s a z b : enabled s a -> ~ conflict i s a z b -> is_next (doing s a) b <-> is_next s b.
Proof.
  intros [H N] C; destruct b as [|l|l]; [easy|..]; unfold is_next, on_conveyor.
  - assert (forall k, k = l \/ batch_of i k <> batch_of i l -> place_of (doing s a) k = Coming <->
      place_of s k = Coming) as E.
    { intros k K; rewrite doing_coming; split; [tauto|]; intros X; repeat split; [easy | intros ->..].
      - apply C; destruct K as [->|]; [right; exists (dock_of i l); cbn; auto | now left].
      - destruct H as (c & H & _); congruence. }
    rewrite (E l) by auto; apply and_iff_compat_l.
    split; intros (b & B & X); exists b; (split; [easy|]); intros k j K J; specialize (X k j K J);
      assert (batch_of i k <> batch_of i l) as D by (rewrite K, B; intros [=]; lia); specialize (E k); tauto.
  - assert (forall k, place_of (doing s a) k = Gone <-> place_of s k = Gone) as E; [|now setoid_rewrite E].
    intros k; rewrite doing_gone; split; [intros [[]| ->]; [easy | destruct C; now left]|].
    left; split; [easy|]; intros ->; destruct N; congruence.
Qed.

Lemma doing_commutes s a b : enabled s a -> enabled s b -> ~ conflict i s a s b ->
  same (doing (doing s a) b) (doing (doing s b) a).
Proof.
  intros [A A'] [B B'] C.
  assert (forall r x, In (cell_of s r) (touched i s (Act r x))) as own by (intros r []; now left).
  destruct a as [r x|l|l], b as [q y|k|k].
  1: assert (r <> q) by (intro; apply C; now left);
     assert (cell_of s r <> cell_of s q) by (intros E; apply C; right; exists (cell_of s r); rewrite E at 2; auto).
  2: assert (cell_of s r <> dock_of i k) by (intros E; apply C; right; exists (cell_of s r); split; [auto | now left]).
  4: assert (cell_of s q <> dock_of i l) by (intros E; apply C; right; exists (cell_of s q); split; [now left | auto]).
  6: assert (l <> k) by (destruct A', B as (? & ? & _); congruence).
  8: assert (l <> k) by (destruct B', A as (? & ? & _); congruence).
  all: clear A A' B B' C own; unfold cell_of in *; split; intros j; [cbn; compare_all; easy|].
  all: try destruct x; try destruct y; cbn; unfold cell_of; cbn; try reflexivity.
  all: destruct (place_of s j); repeat (compare_all; try congruence; cbn).
Qed.

Lemma doing_laden s e q : enabled s e -> (forall a, e <> Act q a) -> laden (doing s e) q <-> laden s q.
Proof.
  intros [H N] Other; enough (forall l, place_of (doing s e) l = Carried q <-> place_of s l = Carried q) as E
    by (unfold laden; now setoid_rewrite E).
  intros l; destruct (doing_place s e l) as [S|[-> _]]; [|easy]; revert S; generalize (place_of (doing s e) l).
  destruct e as [r []|k|k]; try easy; intros p [X ->].
  - rewrite X; specialize (Other Pick); split; congruence.
  - rewrite X; specialize (Other Drop); split; congruence.
  - subst; now destruct N as [-> _].
  - subst; now destruct H as (c & -> & _).
Qed.

(** In both states, [e] clashes with the same events. *)
Definition alike (s z : state) (e : event) : Prop :=
  touched i s e = touched i z e /\ forall a, excused a s e <-> excused a z e.

Lemma alike_refl s e : alike s s e.
Proof. easy. Qed.

Lemma alike_sym s z e : alike s z e -> alike z s e.
Proof. intros [T E]; split; [easy | intros; now rewrite E]. Qed.

Lemma alike_trans s y z e : alike s y e -> alike y z e -> alike s z e.
Proof. intros [T E] [U F]; split; [congruence | intros; now rewrite E]. Qed.

Lemma alike_if s z e : touched i s e = touched i z e -> (forall q a, e = Act q a -> laden s q <-> laden z q) ->
  alike s z e.
Proof.
  intros T L; split; [easy|]; intros []; try easy; destruct e as [q []| |]; try easy; cbn; now rewrite (L q Forward).
Qed.

Lemma alike_same s z e : same s z -> alike s z e.
Proof.
  intros S; apply alike_if; [now apply touched_same|]; destruct S as [_ L]; unfold laden; now setoid_rewrite L.
Qed.

Lemma clash_sym s a z b : clash i s a z b -> clash i z b s a.
Proof. intros [C%conflict_sym N]; split; tauto. Qed.

Lemma clash_alike s a z b s' z' : alike s s' a -> alike z z' b -> clash i s a z b -> clash i s' a z' b.
Proof. intros [T E] [U F] [C N]; split; [eapply conflict_touched; eauto | now rewrite <- E, <- F]. Qed.

(** The two events need not keep their order. *)
Definition independent s a z b : Prop := ~ conflict i s a z b \/ excused a z b \/ excused b s a.

Lemma independent_alike s a z b s' z' : alike s s' a -> alike z z' b -> independent s a z b -> independent s' a z' b.
Proof. intros [T E] [U F]; unfold independent, conflict; now rewrite T, U, E, F. Qed.

Definition commute s a b : Prop :=
  enabled s b /\ alike s (doing s a) b /\ enabled (doing s b) a /\ alike s (doing s b) a /\
  same (doing (doing s a) b) (doing (doing s b) a).

(** A receipt and a robot that turns, or drives with no load, do not notice each other. *)
Lemma beneath_a_receipt s l e : enabled s (Receive l) -> excused (Receive l) s e ->
  (enabled (doing s (Receive l)) e <-> enabled s e) /\ alike s (doing s (Receive l)) e /\
  enabled (doing s e) (Receive l) /\ alike s (doing s e) (Receive l) /\
  same (doing (doing s (Receive l)) e) (doing (doing s e) (Receive l)).
Proof.
  intros R X; assert (forall q, laden (doing s (Receive l)) q <-> laden s q) as L by (intros; now apply doing_laden).
  destruct e as [q []| |]; try easy; (split; [|split; [apply alike_if; [easy | intros; now rewrite L] | now split]]);
    try easy.
  cbn in X; unfold enabled, has_room; cbv zeta; rewrite L; split; intros [(Q & O & N & _) _]; repeat simple apply conj;
    easy.
Qed.

Lemma apart_commute s a b : enabled s a -> enabled (doing s a) b -> ~ conflict i s a (doing s a) b -> commute s a b.
Proof.
  intros A B C.
  destruct (room_elsewhere _ _ _ b (differ_sym _ _ _ (doing_differs s a A))) as [R T];
    [intros c X Y; apply C; right; eauto | apply B |].
  assert (enabled s b) as B' by (split; [easy | apply (next_regardless s a _ b A C), B]).
  assert (~ conflict i s a s b) as C' by (intros X; eapply C, conflict_touched, X; easy).
  destruct (room_elsewhere _ _ _ a (doing_differs s b B')) as [R' T'];
    [intros c X Y; apply C'; right; eauto | apply A |].
  split; [easy|]; split; [|split; [|split; [|now apply doing_commutes]]].
  - apply alike_if; [easy|]; intros q x ->; symmetry; apply doing_laden; [easy | intros y ->; apply C; now left].
  - split; [easy|]; apply (next_regardless s b s a B'); [now intros X%conflict_sym | apply A].
  - apply alike_if; [easy|]; intros q x ->; symmetry; apply doing_laden; [easy | intros y ->; apply C; now left].
Qed.

Lemma change_places s a b : enabled s a -> enabled (doing s a) b -> independent s a (doing s a) b -> commute s a b.
Proof.
  intros A B [C|[X|X]]; [now apply apart_commute | destruct a as [| |l] | destruct b as [| |l]]; try easy.
  - assert (excused (Receive l) s b) as Y by (destruct b as [q []| |]; try easy; cbn in *;
      now rewrite <- (doing_laden _ _ q A)).
    destruct (beneath_a_receipt s l b A Y) as (E & ?); split; [now apply E | easy].
  - assert (enabled s (Receive l)) as R by now destruct a as [q []| |].
    destruct (beneath_a_receipt s l a R X) as (E & ? & _ & ? & S%same_sym); do 2 (split; [easy|]); split;
      [now apply E | easy].
Qed.

(** * Taking a step apart *)

Section First.
Variables (s z : state) (e : event) (es : list event).
Hypotheses (S : safe i s) (P : proper i (e :: es)) (Step : step i s (e :: es) z).
Hypothesis First : forall f, In f es -> clash i s e s f -> ~ goes_first s f e.

Let E := has_effects _ _ _ _ Step.

Lemma acts_once r a b : e = Act r a -> ~ In (Act r b) es.
Proof. intros -> H; destruct P as [D _]; invert D; apply H2, in_actors; eauto. Qed.

Lemma pushes_once l : e = Push l -> ~ In (Push l) es.
Proof. intros -> H%in_pushed; destruct (keeps_conveyor_batch _ _ _ _ Step) as [D _]; now invert D. Qed.

Lemma receives_once l k : e = Receive l -> ~ In (Receive k) es.
Proof.
  intros -> H%in_received; pose proof (keeps_conveyor_rate _ _ _ _ Step) as R;
    change (size (l :: received es) <= 1) in R.
  destruct (received es) as [|x rest]; [easy|]; rewrite !size_cons in R; pose proof (size_nonneg rest); lia.
Qed.

Lemma was_coming l : In (Push l) (e :: es) -> place_of s l = Coming.
Proof. intros H; now apply Step. Qed.

Lemma was_resting l : In (Receive l) (e :: es) -> exists c, place_of s l = Resting c.
Proof. intros (c & H & _)%(keeps_conveyor_reach _ _ _ _ Step); eauto. Qed.

Lemma stays_or_leaves l c : position s l = Some c ->
  position z l = Some c \/ In (Receive l) (e :: es) /\ place_of s l = Resting c \/
  exists q, In (Act q Forward) (e :: es) /\ cell_of s q = c.
Proof.
  assert (forall q, Some (cell_of s q) = Some c ->
            Some (cell_of z q) = Some c \/ exists q, In (Act q Forward) (e :: es) /\ cell_of s q = c) as M.
  { intros q [= <-]; destruct (moves_or_stays _ _ _ _ q E) as [->|[]]; eauto. }
  unfold position; destruct (loads_stay _ _ _ _ E l) as [->|([r []|k|k] & I & X)]; try easy; try destruct X as [X ->].
  - destruct (place_of s l); auto; intros []%M; auto.
  - rewrite X; intros []%M; auto.
  - rewrite X; auto.
  - subst; now rewrite was_coming.
  - subst; destruct (was_resting k I) as [d ->]; intros [= ->]; auto.
Qed.

(** The cell that the first event enters holds nothing that has yet to leave it. *)
Definition enters (c : cell) : Prop :=
  match e with Act r Forward => c = ahead (pose_of s r) | Push l => c = dock_of i l | _ => False end.

Lemma none_leaves c q : enters c -> In (Act q Forward) (e :: es) -> cell_of s q <> c.
Proof.
  unfold enters; intros C [->|Q] <-; [symmetry in C; now apply ahead_differs in C|].
  apply (First _ Q); [split; [right; exists (cell_of s q)|]|]; destruct e as [r []| |]; cbn; easy || tauto || auto.
Qed.

Lemma robot_stays c q : enters c -> cell_of s q = c -> cell_of z q = c.
Proof. intros C Q; destruct (moves_or_stays _ _ _ _ q E) as [->|[M _]]; [easy | now destruct (none_leaves c q)]. Qed.

Lemma load_stays c l : enters c -> ~ excused (Receive l) s e -> position s l = Some c -> position z l = Some c.
Proof.
  intros C Laden [|[[I R]|(q & I & Q)]]%stays_or_leaves; [easy | exfalso | now destruct (none_leaves c q)].
  unfold enters in C; destruct I as [->|I]; [easy|].
  apply (First _ I); [split; [right; exists c; cbn [touched]; rewrite R|]|];
    destruct e as [r []| |]; cbn in Laden |- *; easy || tauto || auto.
Qed.

Lemma first_enabled : enabled s e.
Proof.
  pose proof robot_stays as RS; pose proof load_stays as LS; pose proof was_coming as WC; pose proof was_resting as WR.
  pose proof receives_once as RO; pose proof (in_eq e es) as I; pose proof E as E'; unfold enters in *; clear First E.
  destruct Step as [_ Bounds Robots _ Loads Picks Drops [_ Batch] Clear Order Reach _], e as [r a|l|l]; split; try easy.
  - pose proof (proj2 P r a I) as R; split; [easy|]; destruct a; try easy; [|now apply Picks | now apply Drops].
    pose proof (moves _ _ _ _ _ E' I) as M; split; [now apply Bounds|]; split.
    + intros q Q X; rewrite (Robots q r) in X by (try easy; rewrite M; now apply RS).
      symmetry in X; now apply ahead_differs in X.
    + intros [k K] l X; assert (place_of z k = Carried r) as K'.
      { destruct (loads_stay _ _ _ _ E' k) as [->|([q []|j|j] & J & Y)]; try easy; destruct Y as [Y _]; subst;
          try congruence.
        - assert (q = r) as -> by congruence; now pose proof (one_action _ _ _ _ _ P I J).
        - apply WC in J; congruence.
        - apply WR in J as []; congruence. }
      rewrite (Loads l k (ahead (pose_of s r))) in X;
        [|apply LS; [easy | intros N; apply N; now exists k | easy] | rewrite <- M; now apply position_carried].
      rewrite (position_carried _ _ _ K) in X; injection X as X; symmetry in X; now apply ahead_differs in X.
  - split; [intros q Q X; apply (Clear l q); auto|]; intros k X.
    rewrite (Loads k l (dock_of i l)) in X by (auto; apply position_resting, (loads_go _ _ _ _ E' _ _ _ I); now split).
    unfold position in X; now rewrite WC in X.
  - now apply Batch.
  - destruct (Reach l I) as (c & ? & ? & _); now exists c.
  - destruct (Order l I) as (b & B & O); exists b; split; [easy|]; intros k a K A; specialize (O k a K A).
    destruct (loads_stay _ _ _ _ E' k) as [<-|([q []|j|j] & J & Y)]; try easy; destruct Y as [Y ?]; try congruence.
    subst j; destruct J as [[= <-]|J]; [rewrite B in K; invert K; lia | now destruct (RO l k)].
Qed.

Lemma others_pose q b : In (Act q b) es -> pose_of (doing s e) q = pose_of s q.
Proof.
  intros H; pose proof acts_once as N; clear - H N; destruct e; cbn; compare_all; try easy; exfalso; eapply N; eauto.
Qed.

Lemma others_cell q b : In (Act q b) es -> cell_of (doing s e) q = cell_of s q.
Proof. unfold cell_of; now intros ->%others_pose. Qed.

Lemma others_place f l p : In f es -> sends i s f l p -> place_of (doing s e) l = place_of s l.
Proof.
  intros I X; destruct (doing_place s e l) as [Y|[]]; [exfalso | easy]; revert Y; generalize (place_of (doing s e) l).
  intros p' Y; pose proof (loads_go _ _ _ _ E _ _ _ (in_cons _ _ _ I) X) as A.
  pose proof (loads_go _ _ _ _ E _ _ _ (in_eq _ _) Y) as B.
  pose proof acts_once as AO; pose proof pushes_once as PO; pose proof receives_once as RO;
    pose proof (was_coming l) as WC.
  clear - I X Y A B AO PO RO WC.
  destruct f as [q []|k|k]; try easy; destruct e as [r []|j|j]; try easy; destruct X as [X ->], Y as [Y ->]; subst;
    try congruence; try (rewrite WC in * by auto with datatypes; easy).
  1, 2: assert (q = r) as -> by congruence; now apply (AO _ _ _ eq_refl) in I.
  - now apply PO in I.
  - now apply (RO _ _ eq_refl) in I.
Qed.

Lemma others_send f l p : In f es -> sends i (doing s e) f l p <-> sends i s f l p.
Proof.
  intros I; pose proof (others_place f l p I) as O; destruct f as [q []| |]; try easy;
    cbn [sends] in *; rewrite (others_cell _ _ I); (split; [intros [X ->] | intros H; now rewrite O]);
    (destruct (doing_place s e l) as [Y|[<- _]]; [exfalso | easy]); rewrite X in Y.
  - apply (loads_go _ _ _ _ E _ _ _ (in_eq _ _)) in Y.
    destruct (keeps_pick _ _ _ _ Step q (in_cons _ _ _ I)) as [[k K] _].
    apply (not_laden_beneath z l q); [apply Step | |].
    + unfold cell_of; now rewrite (robots_act _ _ _ _ E _ _ (in_cons _ _ _ I)).
    + exists k; now apply (loads_go _ _ _ _ E _ _ _ (in_cons _ _ _ I)).
  - pose proof acts_once as N; clear - N Y I; destruct e as [r []| |]; try easy; destruct Y as [_ [=]]; subst; eapply N;
      eauto.
Qed.

Lemma others_alike f : In f es -> alike (doing s e) s f.
Proof.
  intros I; apply alike_if; [|intros q b ->; apply doing_laden;
    [apply first_enabled | intros a A; exact (acts_once _ _ _ A I)]].
  destruct f as [q a|l|l]; cbn [touched]; [now rewrite (others_cell _ _ I), (others_pose _ _ I) | easy |].
  now rewrite (others_place _ l Gone I).
Qed.

Lemma others_order f g : In f es -> In g es -> goes_first (doing s e) f g <-> goes_first s f g.
Proof.
  intros F G; destruct f as [q []| |], g as [r []| |]; try easy.
  cbn [goes_first]; now rewrite (others_cell _ _ F), (others_pose _ _ G).
Qed.

Lemma others_step : step i (doing s e) es z.
Proof.
  pose proof (doing_effects s e) as D; destruct (doing_safe s e S (proj1 first_enabled)) as [_ L].
  pose proof Step as [_ Bounds Robots Direction Loads Picks Drops [Once Batch] Clear Order Reach Rate].
  constructor; [constructor|..]; try assumption.
  - intros r a I; rewrite (others_pose _ _ I); apply E; now right.
  - intros r; assert (forall a, e = Act r a -> pose_of z r = pose_of (doing s e) r) as A.
    { intros a A; rewrite (robots_act _ _ _ _ D r a), (robots_act _ _ _ _ E r a); [easy | now left..]. }
    destruct (robots_stay _ _ _ _ E r) as [X|[a [|]]], (robots_stay _ _ _ _ D r) as [Y|[b [|[]]]]; eauto; left;
      congruence.
  - intros f l p I X%others_send; [|easy]; apply (loads_go _ _ _ _ E f); [now right | easy].
  - intros l; destruct (doing_place s e l) as [Y|[-> N]]; [left; now apply (loads_go _ _ _ _ E _ _ _ (in_eq _ _))|].
    destruct (loads_stay _ _ _ _ E l) as [|(f & [<-|I] & X)]; [auto | now apply N in X |].
    right; exists f; now rewrite others_send.
  - intros r I; rewrite (others_pose _ _ I); apply Bounds; now right.
  - intros r q R Q; rewrite (others_cell _ _ Q), (others_pose _ _ R), (others_pose _ _ Q); apply Direction; now right.
  - intros r I; destruct (Picks r (in_cons _ _ _ I)) as [[l X] _].
    assert (place_of (doing s e) l = Resting (cell_of (doing s e) r))
      by now rewrite (others_cell _ _ I), (others_place _ l (Carried r) I).
    eauto using not_laden_beneath.
  - intros r I; destruct (Drops r (in_cons _ _ _ I)) as [l X]; exists l;
      now rewrite (others_place _ l (Resting (cell_of s r)) I).
  - split; [now apply distinct_app in Once|]; intros l I; destruct (Batch l (in_cons _ _ _ I)) as (X & b & B & H).
    split; [now rewrite (others_place _ l (Resting (dock_of i l)) I) | exists b; eauto using never_comes_again].
  - intros l r I; apply Clear; now right.
  - intros l I; apply Order; now right.
  - intros l I; destruct (Reach l (in_cons _ _ _ I)) as (c & X & O & N); exists c;
      rewrite (others_place _ l Gone I) by easy.
    repeat split; auto; intros r R; rewrite (others_cell _ _ R); apply N; now right.
  - unfold conveyor_rate in *; change (e :: es) with ([e] ++ es) in Rate; unfold received in *.
    rewrite flat_map_app, size_app in Rate; unfold size in *; lia.
Qed.

Lemma first_goes_first f : In f es -> clash i s e s f -> goes_first s e f.
Proof.
  intros I C; pose proof (First f I C) as N; destruct C as [C _]; pose proof (in_cons e _ _ I) as J;
    pose proof (in_eq e es) as K.
  pose proof first_enabled as [H X]; pose proof acts_once as AO; pose proof pushes_once as PO;
    pose proof receives_once as RO.
  pose proof E as E'; pose proof Step as [_ _ Robots _ Loads _ _ [_ Batch] _ _ _ _]; clear First E.
  destruct e as [r a|l|l], f as [q b|k|k]; try (now destruct a); try easy;
    try (destruct N; try destruct b; now constructor); [| |now destruct (RO l k)].
  - assert (r <> q) as D by (intros <-; now apply (AO _ _ _ eq_refl) in I).
    pose proof (proj2 P _ _ J) as Q; pose proof (proj2 P _ _ K) as R.
    assert (cell_of z r <> cell_of z q) as A by auto; assert (cell_of s r <> cell_of s q) as B by now intros Y%S.
    destruct C as [|(c & C1 & C2)]; [easy|].
    unfold cell_of in *; rewrite (robots_act _ _ _ _ E' _ _ J), (robots_act _ _ _ _ E' _ _ K) in A.
    assert (a = Forward -> fst (pose_of s q) <> ahead (pose_of s r)) as V by (intros ->; now apply H).
    clear - A B C1 C2 D V; destruct a, b; try specialize (V eq_refl); cbn in *; unfold cell_of in *;
      intuition congruence.
  - destruct (Batch l K) as (L & a & A & HA), (Batch k J) as (L' & b & B & HB), C as [C|(c & [<-|[]] & [C|[]])].
    + destruct (Z.lt_trichotomy a b) as [Y|[Y|Y]]; [now apply (HB l a) | congruence | now apply (HA k b)].
    + apply (PO l eq_refl); rewrite (Loads l k (dock_of i l)); [easy | apply position_resting..].
      * now apply (loads_go _ _ _ _ E' _ _ _ K).
      * rewrite <- C; now apply (loads_go _ _ _ _ E' _ _ _ J).
Qed.
End First.

(** * Sequences

    Each item of a sequence stands for an event. It may come with states that it [expects] to be [alike]. *)

Section Sequences.
Context {J : Type} (event_of : J -> event).

Fixpoint along (expects : J -> state -> Prop) (s : state) (js : list J) (z : state) : Prop :=
  match js with
  | [] => same s z
  | j :: rest => enabled s (event_of j) /\ (forall y, expects j y -> alike y s (event_of j)) /\
                 along expects (doing s (event_of j)) rest z
  end.

Lemma along_same expects js : forall s y z, same s y -> along expects s js z -> along expects y js z.
Proof.
  induction js as [|j js IH]; cbn; intros s y z S; [eauto using same_trans, same_sym|].
  intros (E & F & A); split; [|split]; eauto using enabled_same, doing_same, alike_trans, alike_same.
Qed.

Lemma along_app expects js ks y z : along expects y ks z -> forall s, along expects s js y ->
  along expects s (js ++ ks) z.
Proof. intros K; induction js; cbn; intros s; [eauto using along_same, same_sym | intuition]. Qed.

Lemma along_alike (taken taken' : J -> state) js z : (forall j, In j js -> alike (taken' j) (taken j) (event_of j)) ->
  forall s, along (fun j => eq (taken j)) s js z -> along (fun j => eq (taken' j)) s js z.
Proof.
  induction js as [|j js IH]; [easy|]; intros H s (E & F & A); split; [easy|]; split; [|auto with datatypes].
  intros y <-; eapply alike_trans, F, eq_refl; auto with datatypes.
Qed.

Lemma along_states expects js z : forall s first, safe i s -> along expects s js z ->
  exists states, states first = s /\ same (states (first + size js)) z /\
    forall k j, In (k, j) (numbered (first + 1) js) ->
      step i (states (k - 1)) [event_of j] (states k) /\ forall y, expects j y -> alike y (states (k - 1)) (event_of j).
Proof.
  induction js as [|j js IH]; intros s first S A; [now exists (fun _ => s)|]; destruct A as (E & F & A).
  destruct (IH _ (first + 1) (doing_safe _ _ S (proj1 E)) A) as (f & F0 & Fn & H); pose proof (size_nonneg js).
  exists (fun t => if t =? first then s else f t); rewrite Z.eqb_refl, size_cons; split; [easy|]; split.
  - replace (_ =? _) with false by lia; now replace (first + (size js + 1)) with (first + 1 + size js) by lia.
  - intros k x [[= <- <-]|I].
    + replace (_ - 1 =? _) with true by lia; replace (_ =? _) with false by lia; rewrite F0; auto using enabled_step.
    + pose proof (numbered_in _ _ _ _ I); do 2 replace (_ =? first) with false by lia; auto.
Qed.

(** A step's events can be taken one by one, in any order that puts none after one that it must go before. *)
Lemma serialise z js : forall s, safe i s -> proper i (map event_of js) -> step i s (map event_of js) z ->
  ordered (fun j k => clash i s (event_of j) s (event_of k) -> ~ goes_first s (event_of k) (event_of j)) js ->
  along (fun _ => eq s) s js z /\
  ordered (fun j k => clash i s (event_of j) s (event_of k) -> goes_first s (event_of j) (event_of k)) js.
Proof.
  induction js as [|j js IH]; intros s S P Step O.
  - split; [|easy]; eapply effects_determine, Step; now apply idle.
  - destruct O as [First O]; cbn [map] in *.
    assert (forall f, In f (map event_of js) -> clash i s (event_of j) s f -> ~ goes_first s f (event_of j)) as F
      by (intros f (k & <- & K)%in_map_iff; auto).
    assert (enabled s (event_of j)) as E by (eapply first_enabled; eauto).
    assert (forall k, In k js -> alike (doing s (event_of j)) s (event_of k)) as T
      by (intros; eapply others_alike; eauto using in_map).
    assert (forall k m, In k js -> In m js ->
              goes_first (doing s (event_of j)) (event_of k) (event_of m) <-> goes_first s (event_of k) (event_of m))
                as G
      by (intros; eapply others_order; eauto using in_map).
    destruct (IH (doing s (event_of j))) as [A O'].
    + apply doing_safe, E; easy.
    + destruct P as [D R]; split; [now apply distinct_app in D | eauto with datatypes].
    + eapply others_step; eauto.
    + eapply ordered_weaken; [apply O|]; cbn beta; intros k m K M H C; rewrite G by easy; eapply H, clash_alike, C;
        auto.
    + split; [split; [easy|]; split; [now intros y <-|] | split].
      * eapply (along_alike _ (fun _ => s)), A; auto using alike_sym.
      * intros k K; eapply first_goes_first; eauto using in_map.
      * eapply ordered_weaken; [apply O'|]; cbn beta; intros k m K M H C; rewrite <- G by easy.
        eapply H, clash_alike, C; auto using alike_sym.
Qed.

(** An item can be brought to the front past those of which it is independent. *)
Lemma bring_forward (taken : J -> state) k ks z js :
  (forall j, In j js -> independent (taken j) (event_of j) (taken k) (event_of k)) ->
  forall s, along (fun j => eq (taken j)) s (js ++ k :: ks) z -> along (fun j => eq (taken j)) s (k :: js ++ ks) z.
Proof.
  induction js as [|j js IH]; intros N s; [easy|]; intros (E & T & (E' & T' & A)%IH); [|auto with datatypes].
  destruct (change_places s _ _ E E') as (B & U%alike_sym & B' & U' & S).
  { eapply independent_alike, (N j (in_eq _ _)); auto. }
  cbn [along app]; repeat simple apply conj; eauto using along_same, alike_trans.
Qed.
End Sequences.

(** * Whether two events clash can be decided

    The proofs use no axiom, so not the excluded middle either. Only finitely many loads have come. *)

Definition finite (s : state) : Prop := exists ls, forall l, place_of s l = Coming \/ In l ls.

Lemma first_finite phases : finite (first_state i phases).
Proof.
  exists (map fst (arranged i)); intros l; cbn.
  destruct (lookup l (arranged i)) eqn:E; [right; now apply lookup_in, (in_map fst) in E | destruct phases as [|[]];
    auto].
Qed.

Lemma history_finite es last states : history i es last states -> finite (states 0) -> forall t, 0 <= t -> t <= last ->
  finite (states t).
Proof.
  intros H F; refine (natlike_ind _ _ _); [easy|]; intros t T IH L; destruct IH as [ls K]; [lia|].
  specialize (H (Z.succ t) ltac:(lia)); replace (Z.succ t - 1) with t in H by lia.
  exists (ls ++ pushed (at_step (Z.succ t) es) ++ received (at_step (Z.succ t) es)); intros l.
  rewrite !in_app_iff, in_pushed, in_received; destruct (K l) as [C|]; [|auto].
  destruct (loads_stay _ _ _ _ (has_effects _ _ _ _ H) l) as [->|([r []|k|k] & I & S)]; auto; destruct S; subst; auto;
    congruence.
Qed.

Lemma excused_or_not a s b : finite s -> excused a s b \/ ~ excused a s b.
Proof.
  intros [ls F]; destruct a, b as [q []| |]; cbn; auto.
  destruct (Exists_dec (fun l => place_of s l = Carried q) ls) as [(k & _ & K)%Exists_exists|N].
  - intros k; decide equality; auto using cell_eq_dec, Z.eq_dec.
  - right; intros N; apply N; now exists k.
  - left; intros [k K]; apply N, Exists_exists; exists k; destruct (F k); [congruence | easy].
Qed.

Lemma independent_unless_clash s a z b : finite s -> finite z -> ~ clash i s a z b -> independent s a z b.
Proof. intros S%(excused_or_not b s a) Z%(excused_or_not a z b); unfold clash, independent; tauto. Qed.
End Serial.
