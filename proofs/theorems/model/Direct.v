(** A direct plan exists. One robot acts at a time: the empty robots make room, one goes beneath the load,
    and it carries the load along its way. *)

From Gridproof Require Export Ways Scripts.

Section Moving.
Variables (i : instance) (ph : phase).

(** Events of the phase, [n] of them lifts, take [s] to [z]. *)
Definition can (s : state) (n : Z) (z : state) : Prop :=
  exists es, along i (fun e => e) (fun _ _ => False) s es z /\ Forall (event_form i ph) es /\ lifts es = n.

Lemma can_stay s : can s 0 s.
Proof. now exists []. Qed.

Lemma can_then s y z m n k : can s m y -> can y n z -> k = m + n -> can s k z.
Proof.
  intros (es & A & F & <-) (fs & B & G & <-) ->; exists (es ++ fs); split; [eapply along_app; eauto|].
  unfold lifts; now rewrite Forall_app, filter_app, size_app.
Qed.

Lemma can_do s e : enabled i s e -> event_form i ph e -> can s (lifts [e]) (doing i s e).
Proof. exists [e]; cbn [along]; intuition. Qed.

Lemma can_act s r a : has_room i s (Act r a) -> can s (lifts [Act r a]) (doing i s (Act r a)).
Proof. intros H; apply can_do; [now split | apply H]. Qed.

Definition sound (s : state) : Prop := safe i s /\ forall r, is_robot i r -> is i is_open (cell_of s r).

Lemma sound_same s z : same s z -> sound s -> sound z.
Proof. intros S [A B]; split; [eauto using safe_same | intros r; unfold cell_of; rewrite <- (proj1 S); apply B]. Qed.

Lemma can_sound s n z : can s n z -> sound s -> sound z.
Proof.
  intros (es & A & _); revert s A; induction es as [|e es IH]; intros s; [apply sound_same|].
  intros ([H _] & _ & A) [S O]; apply (IH _ A); split; [now apply doing_safe|]; intros r R.
  destruct (moves_or_stays _ _ _ _ r (doing_effects i s e)) as [->|[[->|[]] ->]]; [auto | apply H].
Qed.

(** Only robots have moved. *)
Definition drives (s z : state) : Prop := can s 0 z /\ forall l, place_of z l = place_of s l.

Lemma drives_stay s : drives s s.
Proof. split; [apply can_stay | easy]. Qed.

Lemma drives_then s y z : drives s y -> drives y z -> drives s z.
Proof. intros [A P] [B Q]; split; [now apply (can_then s y z 0 0) | congruence]. Qed.

Definition others_stay (r : robot) (s z : state) : Prop := forall q, q <> r -> cell_of z q = cell_of s q.

Lemma face s r h : is_robot i r -> exists z, drives s z /\ pose_of z r = (cell_of s r, h) /\ others_stay r s z.
Proof.
  intros R; assert (exists n, h = Nat.iter n right_of (snd (pose_of s r))) as [n ->].
  { destruct h, (snd (pose_of s r)); solve [now exists 0%nat | now exists 1%nat | now exists 2%nat |
      now exists 3%nat]. }
  induction n as [|n (y & D & P & O)]; [exists s; split;
    [apply drives_stay | split; [apply surjective_pairing | easy]]|].
  exists (doing i y (Act r Clockwise)); split; [|split].
  - apply (drives_then _ _ _ D); split; [now apply (can_act y r Clockwise) | easy].
  - cbn; now rewrite Z.eqb_refl, P.
  - intros q Q; rewrite <- O by easy; unfold cell_of; cbn; now compare_all.
Qed.

Definition carries_alone (r : robot) (s : state) : Prop := forall l q, place_of s l = Carried q -> q = r.
Definition unladen (s : state) : Prop := forall l q, place_of s l <> Carried q.

Lemma advance_one s r d : is_robot i r -> adjacent (cell_of s r) d -> is i is_open d -> no_robot i s d ->
  (laden s r -> carries_alone r s /\ forall l, place_of s l <> Resting d) ->
  exists z, drives s z /\ cell_of z r = d /\ others_stay r s z.
Proof.
  intros R [h E] O N L; destruct (face s r h R) as (y & D & P & S); exists (doing i y (Act r Forward)).
  assert (no_robot i y d) as N'.
  { intros q Q; destruct (Z.eq_dec q r) as [->|]; [unfold cell_of; rewrite P | rewrite S by easy]; now apply N. }
  split; [|split].
  - apply (drives_then _ _ _ D); split; [apply (can_act y r Forward) | easy]; split; [easy|]; cbv zeta; rewrite P, <- E.
    do 2 (split; [easy|]); intros [k K] l; rewrite (proj2 D) in K; destruct L as [C X]; [now exists k|].
    unfold position; rewrite (proj2 D); specialize (X l); destruct (place_of s l) eqn:Y; try congruence.
    apply C in Y as ->; intros [= Z]; now apply N' in Z.
  - unfold cell_of; cbn [doing pose_of]; now rewrite Z.eqb_refl, P.
  - intros q Q; rewrite <- S by easy; unfold cell_of; cbn [doing pose_of]; now compare_all.
Qed.

Lemma carry free r a b n : way free a b n -> forall s, is_robot i r -> cell_of s r = a -> carries_alone r s ->
  (forall c, free c -> is i is_open c /\ (forall q, is_robot i q -> cell_of s q = c -> q = r) /\ forall l,
    place_of s l <> Resting c) ->
  exists z, drives s z /\ cell_of z r = b.
Proof.
  induction 1 as [|c d e n _ A W IH]; intros s R <- C F; [eauto using drives_stay|].
  destruct (F d (proj1 (way_ends _ _ _ _ W))) as (O & N & L), (advance_one s r d) as (y & D & P & S); auto.
  { intros q Q X; rewrite (N q Q X) in X; apply adjacent_differs in A; congruence. }
  destruct (IH y) as (z & D' & P'); eauto using drives_then; [intros l q; rewrite (proj2 D); apply C|].
  intros x (O' & N' & L')%F; split; [easy|]; split; [|intros l; now rewrite (proj2 D)].
  intros q Q; destruct (Z.eq_dec q r); [easy | rewrite S; auto].
Qed.

(** * Empty robots can take up any cells *)

Definition taken (s : state) : list cell := map (cell_of s) (range 0 (robot_count i)).

Lemma in_taken s c : In c (taken s) <-> exists r, is_robot i r /\ cell_of s r = c.
Proof. unfold taken; rewrite in_map_iff; setoid_rewrite in_range; firstorder. Qed.

Definition idle_state (s : state) : Prop := sound s /\ unladen s.

Lemma drives_idle s z : drives s z -> idle_state s -> idle_state z.
Proof. intros [C P] [S U]; split; [eauto using can_sound | intros l q; now rewrite P]. Qed.

Definition trades (s : state) (a b : cell) (z : state) : Prop :=
  drives s z /\ forall c, In c (taken z) <-> In c (taken s) /\ c <> a \/ c = b.

Lemma trade_neighbours s a b : idle_state s -> adjacent a b -> is i is_open b -> In a (taken s) -> ~ In b (taken s) ->
  exists z, trades s a b z.
Proof.
  intros [[[Safe _] _] U] A O (r & R & <-)%in_taken N; rewrite in_taken in N.
  destruct (advance_one s r b) as (z & D & P & S); auto; [intros q Q X; eauto | now intros [l L%U] |].
  exists z; split; [easy|]; intros c; rewrite !in_taken; split.
  - intros (q & Q & <-); destruct (Z.eq_dec q r) as [->|X]; [auto|]; rewrite S by easy; left; split;
      [eauto | now intros Y%Safe].
  - intros [[(q & Q & <-) X]| ->]; [|eauto]; exists q; split; [easy | apply S; congruence].
Qed.

(** Whoever stands in the way goes on instead, and is replaced. *)
Lemma trade a b n : way (is i is_open) a b n ->
  forall s, idle_state s -> In a (taken s) -> ~ In b (taken s) -> exists z, trades s a b z.
Proof.
  induction 1 as [|a d b n _ A W IH]; intros s I X Y; [easy|].
  pose proof (adjacent_differs _ _ A); destruct (way_ends _ _ _ _ W) as [O _].
  destruct (in_dec cell_eq_dec d (taken s)) as [T|T].
  - destruct (IH s I T Y) as (y & D & E).
    destruct (trade_neighbours y a d (drives_idle _ _ D I) A O) as (z & D' & E'); [rewrite E; intuition congruence..|].
    exists z; split; [eauto using drives_then|]; intros c; rewrite E', E; destruct (cell_eq_dec c d);
      intuition congruence.
  - destruct (trade_neighbours s a d I A O X T) as (y & D & E), (cell_eq_dec d b) as [<-|]; [now exists y|].
    destruct (IH y (drives_idle _ _ D I)) as (z & D' & E'); [rewrite E; intuition congruence..|].
    exists z; split; [eauto using drives_then|]; intros c; rewrite E', E; intuition congruence.
Qed.

Hypotheses (Connected : connected i) (Robots : 1 <= robot_count i).
Local Notation room := (size (cells is_open (ground i)) - robot_count i).

Lemma trade_any s a b : idle_state s -> In a (taken s) -> is i is_open b -> ~ In b (taken s) -> exists z,
  trades s a b z.
Proof.
  intros I A O B; destruct (Connected a b) as [n W]; eauto using trade.
  apply in_taken in A as (r & R & <-); now apply I.
Qed.

Lemma vacate s cs : idle_state s -> size cs <= room -> exists z, drives s z /\ forall c, In c cs -> ~ In c (taken z).
Proof.
  intros I; induction cs as [|a cs IH]; [now exists s; split; [apply drives_stay|]|]; rewrite size_cons; intros N.
  destruct IH as (y & D & V); [lia|]; destruct (in_dec cell_eq_dec a (taken y)) as [A|A].
  2: { exists y; split; [easy | intros c [<-|]; auto]. }
  destruct (Forall_Exists_dec (fun c => In c (cs ++ taken y)) (fun c =>
    in_dec cell_eq_dec c _) (cells is_open (ground i)))
    as [All|(b & O%in_cells & B)%Exists_exists].
  - apply incl_Forall_in_iff, NoDup_incl_length in All; [|apply cells_distinct].
    assert (size (cs ++ taken y) = size cs + robot_count i)
      by (unfold taken; rewrite size_app, size_map, size_range; lia).
    unfold size in *; lia.
  - rewrite in_app_iff in B; destruct (trade_any y a b) as (z & D' & E); eauto using drives_idle.
    exists z; split; [eauto using drives_then|]; intros c C; rewrite E; specialize (V c); destruct C;
      intuition congruence.
Qed.

Lemma make_way s a cs : idle_state s -> is i is_open a -> size cs <= room ->
  exists z r, drives s z /\ is_robot i r /\ cell_of z r = a /\ forall q, is_robot i q -> In (cell_of z q) (a :: cs) ->
    q = r.
Proof.
  intros I O N; destruct (vacate s cs I N) as (y & D & V).
  assert (exists z, drives s z /\ In a (taken z) /\ forall c, In c cs -> In c (taken z) -> c = a) as (z & D' & A & W).
  { destruct (in_dec cell_eq_dec a (taken y)) as [A|A]; [exists y; do 2 (split; [easy|]); now intros c C%V|].
    destruct (trade_any y (cell_of y 0) a) as (z & D' & E); eauto using drives_idle.
    { apply in_taken; exists 0; split; [unfold is_robot; lia | easy]. }
    exists z; split; [eauto using drives_then|]; split; [apply E; auto | intros c C%V; rewrite E; tauto]. }
  apply in_taken in A as (r & R & A); exists z, r; do 3 (split; [easy|]); intros q Q X.
  apply (drives_idle _ _ D' I); auto; rewrite A; destruct X as [|X]; [easy|]; apply W, in_taken; eauto.
Qed.

(** * Loads *)

(** With [n] lifts, load [l] can be brought to place [p] while all others stay. *)
Definition brings (s : state) (n : Z) (l : load) (p : place) : Prop :=
  exists z, can s n z /\ forall k, place_of z k = if k =? l then p else place_of s k.

Lemma brings_then s l p q m n k : idle_state s -> (forall r, p <> Carried r) -> brings s m l p -> k = m + n ->
  (forall y, idle_state y -> (forall k, place_of y k = if k =? l then p else place_of s k) -> brings y n l q) ->
  brings s k l q.
Proof.
  intros [S U] N (y & C & P) K H; destruct (H y) as (z & C' & P'); [|easy|].
  - split; [eauto using can_sound | intros j r; rewrite P; now destruct (j =? l)].
  - exists z; split; [eapply can_then; eauto | intros j; rewrite P', P; now destruct (j =? l)].
Qed.

Lemma transfer s l free a b n : idle_state s -> place_of s l = Resting a -> way free a b n -> n - 1 <= room ->
  (forall c, free c -> is i is_open c /\ forall k, place_of s k = Resting c -> k = l) -> brings s 1 l (Resting b).
Proof.
  intros I L W N F; destruct (F a (proj1 (way_ends _ _ _ _ W))) as [O Only], (way_cells _ _ _ _ W) as (cs & Size & W').
  destruct (make_way s a cs I O) as (x & r & [C P] & R & A & Alone); [lia|]; set (y := doing i x (Act r Pick)).
  assert (forall k, place_of y k = if k =? l then Carried r else place_of s k) as Y.
  { intros k; unfold y; cbn [doing place_of]; rewrite P, A; destruct (Z.eqb_spec k l) as [->|K].
    - rewrite L; now destruct (cell_eq_dec a a).
    - destruct (place_of s k) eqn:E; try easy; destruct (cell_eq_dec c a) as [->|]; [now apply Only in E | easy]. }
  assert (forall q, cell_of y q = cell_of x q) as X by (intros q; unfold cell_of; cbn; now destruct (q =? r)).
  destruct (carry _ r _ _ _ W' y) as (z & [C' P'] & B); [easy | now rewrite X | | |].
  - intros k q; rewrite Y; destruct (k =? l); [congruence | now intros K%I].
  - intros c [[Open K]%F On]; split; [easy|]; split; [intros q Q; rewrite X; intros <-; auto|].
    intros k; rewrite Y; destruct (Z.eqb_spec k l); [easy | auto].
  - exists (doing i z (Act r Drop)); split.
    + apply (can_then s x _ 0 1), Z.eq_refl; [easy|]; apply (can_then x y _ 1 0), Z.eq_refl.
      * apply (can_act x r Pick); split; [easy | exists l; now rewrite P, A].
      * apply (can_then y z _ 0 0), Z.eq_refl; [easy|]; apply (can_act z r Drop); split; [easy|].
        exists l; now rewrite P', Y, Z.eqb_refl.
    + intros k; cbn [doing place_of]; rewrite P', Y, B; destruct (k =? l); [now rewrite Z.eqb_refl|].
      destruct (place_of s k) eqn:E; try easy; now apply I in E.
Qed.

Lemma push s l : idle_state s -> 1 <= room -> on_conveyor i s l -> event_form i ph (Push l) ->
  (forall k, place_of s k <> Resting (dock_of i l)) -> brings s 0 l (Resting (dock_of i l)).
Proof.
  intros I N On Form Free; destruct (vacate s [dock_of i l] I N) as (y & [C P] & V).
  exists (doing i y (Push l)); split; [|intros k; cbn; rewrite P; now compare_all].
  apply (can_then s y _ 0 0), Z.eq_refl; [easy|]; apply (can_do y (Push l)); [|easy]; split; [split|].
  - intros q Q X; apply (V _ (in_eq _ _)), in_taken; eauto.
  - intros k; unfold position; rewrite P; specialize (Free k); destruct (place_of s k) eqn:E; try congruence;
      now apply I in E.
  - unfold is_next, on_conveyor; now setoid_rewrite P.
Qed.

(** The loads of a list go in turn from where they are [at_first] to where they are [at_last]. *)
Lemma one_by_one (at_first at_last : load -> place) listing : NoDup listing -> (forall l r, at_last l <> Carried r) ->
  let stage done s := forall k, (In k done -> place_of s k = at_last k) /\ (~ In k done -> place_of s k = at_first k) in
  (forall done l rest s, listing = done ++ l :: rest -> ~ In l done -> idle_state s -> stage done s ->
    brings s 1 l (at_last l)) ->
  forall s, idle_state s -> (forall k, place_of s k = at_first k) -> exists z,
    can s (size listing) z /\ idle_state z /\ stage listing z.
Proof.
  intros D N stage H s I First.
  enough (forall done rest, listing = done ++ rest -> exists z, can s (size done) z /\ idle_state z /\ stage done z)
    as G
    by (apply (G _ []); now rewrite app_nil_r).
  induction done as [|l done IH] using rev_ind; intros rest E; [exists s; split; [apply can_stay | now split]|].
  rewrite <- app_assoc in E; destruct (IH _ E) as (y & C & [Y U] & S).
  assert (~ In l done) as L by (rewrite E in D; apply NoDup_remove_2 in D; auto with datatypes).
  destruct (H done l rest y E L (conj Y U) S) as (z & C' & P); exists z; split;
    [eapply can_then; eauto; apply size_app|]; split.
  - split; [eauto using can_sound | intros k r; rewrite P; now destruct (k =? l)].
  - intros k; rewrite P, in_app_iff; cbn [In]; specialize (S k); destruct (Z.eqb_spec k l); intuition congruence.
Qed.
End Moving.

Section Phases.
Variables (i : instance) (L : Z).
Hypotheses (Form : instance_form i) (Cycle : due i = None) (Given : given (arrangement i)) (Connected : connected i).
Hypothesis Robots : 1 <= robot_count i <= size (cells is_open (ground i)) - L + 1.

Definition home (l : load) : place := match lookup l (arranged i) with Some c => Resting c | None => Coming end.

Lemma at_home l c : home l = Resting c <-> In (l, c) (arranged i).
Proof. rewrite arranged_lookup by easy; unfold home; destruct (lookup l _); intuition congruence. Qed.

Lemma home_not_carried l r : home l <> Carried r.
Proof. unfold home; now destruct (lookup l _). Qed.

Lemma in_loads l : In l (loads i) <-> exists c, In (l, c) (arranged i).
Proof.
  unfold loads; rewrite !in_app_iff, arranged_departs by easy; split; [|auto].
  intros [([k c] & <- & H)%in_map_iff|[H|]]; eauto; apply arranged_arrives; auto.
  intros E; unfold arrivals in H; now rewrite E in H.
Qed.

Lemma untimed e : earliest i e = None.
Proof.
  destruct (is_cycle i Form Cycle) as (R & A & _), e; unfold earliest, dues; rewrite ?R, ?A, ?Cycle; cbn [or_else];
    now rewrite ?combine_nil.
Qed.

Lemma as_many listing : NoDup listing -> (forall l, In l listing <-> exists c, In (l, c) (arranged i)) ->
  size listing = size (arranged i).
Proof.
  intros D H; rewrite <- (size_map fst (arranged i)); unfold size; f_equal; apply Permutation_length, NoDup_Permutation;
    [easy | apply Form |].
  intros l; rewrite H, in_map_iff; split; [intros [c C]; now exists (l, c) | intros ([k c] & <- & C); eauto].
Qed.

Definition has_direct_plan (ph : phase) (s : state) (z : state) : Prop :=
  exists p, phase_of p = ph /\ plan_form i p /\ direct i p /\ plan_leads i s p z.

Lemma as_plan ph s z : idle_state i s -> idle_state i z -> can i ph s (size (arranged i)) z -> goal i ph z ->
  exists y, has_direct_plan ph s y /\ idle_state i y /\ forall k, place_of y k = place_of z k.
Proof.
  intros [[S _] _] [Z U] (es & A & F & N) G; destruct Robots as [R _].
  destruct (plan_of_leads i ph es R F s z S A G untimed) as (y & Y & P); exists y; split; [|split; [split | apply Y]].
  - exists (plan_of i ph es); auto using plan_of_form, plan_of_direct.
  - eapply sound_same, Z; now apply same_sym.
  - intros k r; now rewrite (proj2 Y).
Qed.

Lemma store s : given (arrival i) -> (forall l c, In (l, c) (arranged i) -> exists n, n <= L /\ way_in i l c n) ->
  idle_state i s -> (forall k, place_of s k = Coming) ->
  exists z, has_direct_plan Storage s z /\ idle_state i z /\ forall k, place_of z k = home k.
Proof.
  intros Arrival Ways I First; pose proof (fun l => arranged_arrives i Form Cycle Given l Arrival) as Arrives.
  assert (NoDup (arrivals i)) as D by apply Form.
  destruct (one_by_one i Storage (fun _ => Coming) home (arrivals i) D home_not_carried) with (s := s)
    as (z & C & I' & S); auto.
  - clear s I First; intros done l rest s E New I S.
    assert (In l (arrivals i)) as A by (rewrite E; auto with datatypes).
    destruct (proj1 (Arrives l) A) as [c Home], (Ways l c Home) as (n & N & W); rewrite (proj2 (at_home l c) Home).
    pose proof (dock_is_inbound i l (proj1 (proj2 Form)) A) as Dock.
    assert (forall k, ~ In (k, dock_of i l) (arranged i)) as Bare.
    { intros k K%arranged_on_storage; [|easy]; unfold is in *; now destruct (kind_at _ _). }
    assert (forall k, index k (arrivals i) < index l (arrivals i) <-> In k done) as Earlier
      by (intros; rewrite E; now apply index_before).
    assert (forall k d, place_of s k = Resting d -> In k done /\ In (k, d) (arranged i)) as Stored.
    { intros k d; destruct (S k) as [X Y], (in_dec Z.eq_dec k done); [rewrite X, at_home | rewrite Y]; easy. }
    apply (brings_then i Storage s l (Resting (dock_of i l)) _ 0 1); try easy.
    + apply push; try easy; [| | split; [easy | apply in_loads; eauto] | now intros k [_ K%Bare]%Stored].
      * destruct (way_ends _ _ _ _ W) as (_ & _ & ? & X); enough (n <> 1) by lia; intros <-%X; now apply Bare in Home.
      * split; [now apply S|]; unfold batch_of; setoid_rewrite arrival_number_index.
        apply index_bounds in A; replace (index l _ <? _) with true by lia; eexists; split; [reflexivity|].
        intros k a; destruct (Z.ltb_spec (index k (arrivals i)) (size (arrivals i))) as [K|]; [|easy];
          intros [= <-] Less.
        apply index_bounds, Arrives in K as [d K%at_home]; rewrite (proj1 (S k)), K;
          [easy | apply Earlier, Z.nle_gt; intros X].
        destruct (Z.eq_dec (size (docks i)) 0) as [Z|]; [now rewrite Z, !Zdiv_0_r in Less|].
        pose proof (size_nonneg (docks i)); apply (Z.div_le_mono _ _ (size (docks i))) in X; lia.
    + intros y Y P; eapply transfer; try apply W; try easy; [now rewrite P, Z.eqb_refl | lia |].
      intros d [O F]; split; [easy|]; intros k; rewrite P; destruct (Z.eqb_spec k l); [easy|];
        now intros [K%Earlier X%F]%Stored.
  - assert (forall k, place_of z k = home k) as H.
    { intros k; destruct (S k) as [X Y], (in_dec Z.eq_dec k (arrivals i)) as [|K]; [auto|]; rewrite Y by easy;
        unfold home.
      destruct (lookup k _) eqn:E; [destruct K; apply Arrives; eauto using lookup_in | easy]. }
    rewrite (as_many _ D Arrives) in C; destruct (as_plan Storage s z) as (y & P & Y & E); auto.
    + intros l [c K]%in_loads; unfold stored; rewrite H; split;
        [exists c; rewrite at_home; eauto using arranged_on_storage|].
      now intros d X%lookup_in%at_home.
    + exists y; do 2 (split; [easy|]); congruence.
Qed.

Lemma retrieve listing s : within_trucks i listing ->
  (forall l c, In (l, c) (arranged i) -> exists n, n <= L /\ way_out i listing l c n) ->
  idle_state i s -> (forall k, place_of s k = home k) -> exists z, has_direct_plan Retrieval s z.
Proof.
  intros [Perm Trucks] Ways I First; pose proof Form as (_ & _ & _ & _ & (_ & _ & [D _] & [Sub Sup]) & _);
    rewrite Perm in D.
  assert (forall l, In l listing <-> exists c, In (l, c) (arranged i)) as Leaves
    by (intros; rewrite <- Perm, <- arranged_departs by easy; split; auto).
  destruct (one_by_one i Retrieval home (fun _ => Gone) listing D) with (s := s) as (z & C & I' & S); try easy.
  - clear s I First; intros done l rest s E New I S; assert (In l listing) as A by (rewrite E; auto with datatypes).
    destruct (proj1 (Leaves l) A) as [c Home], (Ways l c Home) as (n & N & d & Dock & W).
    assert (forall k, index k listing < index l listing <-> In k done) as Earlier
      by (intros; rewrite E; now apply index_before).
    apply (brings_then i Retrieval s l (Resting d) _ 1 0); try easy.
    + eapply transfer; try apply W; try easy; [rewrite (proj2 (S l)) by easy; now apply at_home | lia |].
      intros x [O F]; split; [easy|]; intros k; destruct (S k) as [X Y], (in_dec Z.eq_dec k done) as [|K];
        [now rewrite X|].
      rewrite Y, at_home by easy; intros H%F; rewrite <- Earlier in K; symmetry; apply (index_injective _ _ _ A); lia.
    + intros y Y P; exists (doing i y (Receive l)); split; [|easy].
      apply (can_do i Retrieval y (Receive l)); [split | split; [easy | apply in_loads; eauto]].
      * exists d; now rewrite P, Z.eqb_refl.
      * destruct (lookup_some l (by_load (numbered 0 (order i)))) as [b B];
          [now rewrite by_load_fst, numbered_snd, Perm|].
        exists b; split; [easy|]; intros k a K Less; pose proof (proj1 (Earlier k) (Trucks _ _ _ _ K B Less)).
        rewrite P; destruct (Z.eqb_spec k l); [congruence | now apply S].
  - rewrite (as_many _ D Leaves) in C; destruct (as_plan Retrieval s z) as (y & P & _); eauto.
    intros l K%in_loads%Leaves; now apply S.
Qed.

Lemma first_idle phases : idle_state i (first_state i phases).
Proof.
  pose proof Form as (_ & _ & R & _); split; [split; [now apply first_state_safe|]|].
  - intros r [_ H%(in_map fst)]%(first_pose_in i phases)%numbered_in; [|easy]; revert H; apply Forall_forall, R.
  - intros l r; cbn; destruct phases as [|[]], (lookup l (arranged i)); easy.
Qed.
End Phases.

Theorem direct_plan : claim_direct_plan_exists.
Proof.
  intros i phases listing L Form Cycle Given Phases Connected Trucks WaysIn WaysOut Robots.
  pose proof (store i L Form Cycle Given Connected Robots (first_state i phases)) as Store.
  pose proof (retrieve i L Form Cycle Given Connected Robots listing) as Retrieve.
  assert (idle_state i (first_state i phases)) as I by (eapply first_idle; eauto).
  enough (exists ps, map phase_of ps = phases /\ Forall (plan_form i) ps /\ Forall (direct i) ps /\
                     in_turn (plan_leads i) (first_state i phases) ps) as (ps & <- & ? & ? & ?) by now exists ps.
  destruct phases as [|[] [|[] []]]; try easy; cbn [In] in *.
  - destruct Store as (z & (p & <- & ?  & ? & ?) & _); auto; [apply Phases|]; exists [p]; cbn [in_turn]; eauto 8.
  - destruct Store as (z & (p & P & ? & ? & ?) & Z & H); auto; [apply Phases|].
    destruct (Retrieve z) as (y & q & Q & ? & ? & ?); auto; exists [p; q]; cbn [in_turn map]; rewrite P, Q.
    repeat apply conj; auto; exists z; eauto.
  - destruct (Retrieve (first_state i [Retrieval])) as (y & q & Q & ? & ? & ?); auto.
    exists [q]; cbn [in_turn map]; rewrite Q; eauto 8.
Qed.
