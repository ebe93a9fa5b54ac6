(** On a full grid the neighbour test is the same as satisfaction and k-robustness. *)

From Gridproof Require Export Ways.

(** A load can be brought [k] places forward, past all that it may overtake. *)
Lemma overtaking listing l k : 0 <= k -> In l listing -> exists other, Permutation listing other /\
  (forall a b, index a listing + k < index b listing -> index a other < index b other) /\
  forall n, index n other < index l other -> index n listing + k < index l listing.
Proof.
  intros K L.
  assert (exists early late, listing = early ++ l :: late /\ ~ In l early) as (early & late & -> & N).
  { induction listing as [|x xs IH]; [easy|]; destruct (Z.eq_dec x l) as [->|]; [now exists [], xs|].
    destruct IH as (a & b & -> & N); [now destruct L|]; exists (x :: a), b; cbn; tauto. }
  assert (exists far near, early = far ++ near /\ size near <= k /\ (size far = 0 \/ size near = k))
    as (far & near & -> & A & B).
  { set (n := Z.to_nat (size early - k)); exists (firstn n early), (skipn n early).
    unfold size; rewrite firstn_skipn, firstn_length, skipn_length; unfold n, size; split; [easy | lia]. }
  exists (far ++ l :: near ++ late); rewrite <- app_assoc; rewrite in_app_iff in N.
  split; [apply Permutation_app_head; symmetry; apply Permutation_middle|].
  assert (forall x, let before := index x (far ++ near ++ l :: late) in let now := index x (far ++ l :: near ++ late) in
            0 <= before /\ (x = l /\ before = size far + size near /\ now = size far \/
            x <> l /\ (now = before /\ (before < size far \/ size far + size near < before) \/
                       now = before + 1 /\ size far <= before < size far + size near))) as H.
  { intros x; cbv zeta; rewrite !index_app; cbn [index]; rewrite !index_app.
    rewrite (proj2 (index_bounds l far)), (proj2 (index_bounds l near)) in N.
    pose proof (proj1 (index_bounds x far)); pose proof (proj1 (index_bounds x near));
      pose proof (proj1 (index_bounds x late)).
    destruct (Z.ltb_spec (index x far) (size far)), (Z.ltb_spec (index x near) (size near)), (Z.eqb_spec x l); subst;
      lia. }
  cbv zeta in H; clear N L; split; [intros a b; pose proof (H a); pose proof (H b) | intros n; pose proof (H n);
    pose proof (H l)];
    clear H; lia.
Qed.

Section Grid.
Variables (i : instance) (rows cols : Z).
Hypotheses (Form : instance_form i) (Cycle : due i = None) (Full : full_grid i rows cols).

Lemma kind_of r c :
  kind_at (ground i) (r, c) = StorageCell /\ 0 <= r < rows /\ 0 <= c < cols \/
  kind_at (ground i) (r, c) = TwoWayDock /\ 0 <= r /\ r = rows /\ 0 <= c < cols \/
  kind_at (ground i) (r, c) = Blocked /\ ~ (0 <= r <= rows /\ 0 <= c < cols).
Proof.
  rewrite (proj1 Full); unfold grid_kind; cbn [fst snd]; destruct (_ && _) eqn:E; [destruct (Z.eqb_spec r rows)|];
    [right; left | left | right; right]; (split; [easy | lia]).
Qed.

Ltac by_kind r c := unfold is in *; destruct (kind_of r c) as [[K ?]|[[K ?]|[K ?]]]; rewrite K in *; clear K; try easy;
  try lia.

Lemma load_cell l r c : In (l, (r, c)) (arranged i) -> 0 <= r < rows /\ 0 <= c < cols.
Proof. intros H%(arranged_on_storage i Form); by_kind r c. Qed.

Lemma dock_cell r c : is i is_outbound (r, c) \/ is i is_inbound (r, c) -> 0 <= r /\ r = rows /\ 0 <= c < cols.
Proof. intros []; by_kind r c. Qed.

Lemma along_the_docks avoided a b : 0 <= rows -> 0 <= a < cols -> 0 <= b < cols ->
  exists n, way (clear_of i avoided) (rows, a) (rows, b) n.
Proof.
  intros R A B; apply along_a_row; intros c C; split; [by_kind rows c | intros k K%load_cell; lia].
Qed.

(** Neighbours of ever lower rank lead to the front row. *)
Lemma descend (rank : load -> Z) : (forall l, 0 <= rank l) -> neighbour_test i rows (fun n l => rank n < rank l) ->
  forall l c b, In (l, c) (arranged i) -> 0 <= b < cols -> exists n,
    way (clear_of i (fun k => rank l < rank k)) c (rows, b) n.
Proof.
  intros N Test l; remember (rank l) as x eqn:X; revert l X.
  induction x as [x IH] using (well_founded_ind (Z.lt_wf 0)); intros l -> [r c] b L B; pose proof (load_cell _ _ _ L).
  assert (clear_of i (fun k => rank l < rank k) (r, c)) as C.
  { split; [clear IH; by_kind r c | intros k K; rewrite (one_load_a_cell _ _ _ _ K L); lia]. }
  destruct (Z_lt_ge_dec r (rows - 1)) as [Behind|].
  - destruct (Test l _ L Behind) as (m & d & M & A & R), (IH (rank m) (conj (N m) R) m eq_refl d b M B) as [n W].
    exists (n + 1); apply onward with d; try easy; eapply way_weaken; [apply W|].
    intros e [O F]; split; [easy | intros k K%F; lia].
  - destruct (along_the_docks (fun k => rank l < rank k) c b) as [n W]; try lia.
    eexists; eapply onward, W; [easy | exists South; cbn; f_equal; lia].
Qed.

(** A way from behind the front row to a dock starts with another load's cell. *)
Lemma second_cell avoided l c b n : In (l, c) (arranged i) -> fst c < rows - 1 ->
  way (clear_of i avoided) c (rows, b) n ->
  exists k d, In (k, d) (arranged i) /\ adjacent c d /\ ~ avoided k /\ k <> l.
Proof.
  intros L Behind W; inversion W as [|? d ? ? _ A ([O F] & _)%way_ends]; subst; [cbn in Behind; lia|].
  destruct (proj2 (proj2 Full) d) as [k K].
  { clear F W; destruct d as [r' c'], c as [r c], A as [[] A]; injection A as R _; cbn in Behind; by_kind r' c'. }
  exists k, d; repeat split; auto; intros ->; apply (arranged_lookup i Form) in K, L; apply adjacent_differs in A;
    congruence.
Qed.

Lemma test_weaken (helps helps' : load -> load -> Prop) : neighbour_test i rows helps ->
  (forall n d l c, In (n, d) (arranged i) -> In (l, c) (arranged i) -> helps n l -> helps' n l) ->
    neighbour_test i rows helps'.
Proof. intros T H l c L B; destruct (T l c L B) as (n & d & N & A & X); eauto 7. Qed.

Lemma test_satisfies listing : neighbour_test i rows (fun n l => index n listing < index l listing) ->
  satisfies_departure i listing.
Proof.
  intros T l [r c] L; pose proof (load_cell _ _ _ L).
  destruct (descend (fun k => index k listing)) with (l := l) (c := (r, c)) (b := c) as [n W]; try easy.
  { intros k; apply (index_bounds k listing). }
  exists n, (rows, c); split; [clear W; by_kind rows c | easy].
Qed.

Lemma satisfied_has_neighbour listing l c : satisfies_departure i listing -> In (l, c) (arranged i) -> In l listing ->
  fst c < rows - 1 -> exists n d, In (n, d) (arranged i) /\ adjacent c d /\ index n listing < index l listing.
Proof.
  intros S L I Behind; destruct (S l c L) as (n & [r b] & O & W), (dock_cell r b) as (_ & -> & _); [auto|].
  destruct (second_cell _ _ _ _ _ L Behind W) as (k & d & K & A & X & N); exists k, d; repeat split; auto.
  pose proof (index_injective l k listing I); lia.
Qed.

Lemma departs l c : In (l, c) (arranged i) -> In l (concat (departure i)).
Proof. intros; apply arranged_departs; eauto; apply Full. Qed.

Lemma arrival_test : given (arrival i) ->
  satisfies_arrival i <-> neighbour_test i rows (fun n l => index l (arrivals i) < index n (arrivals i)).
Proof.
  intros G; assert (forall l c, In (l, c) (arranged i) -> In l (arrivals i) /\ exists b,
    dock_of i l = (rows, b) /\ 0 <= b < cols) as D.
  { intros l c L; assert (In l (arrivals i)) as I by (apply arranged_arrives; eauto; apply Full); split; [easy|].
    apply dock_is_inbound in I; [|apply Form]; destruct (dock_of i l) as [r b], (dock_cell r b) as (_ & -> & B);
      eauto. }
  split.
  - intros S l c L Behind; destruct (S l c L) as [n W%way_sym], (D l c L) as (I & b & E & _); rewrite E in W.
    destruct (second_cell _ _ _ _ _ L Behind W) as (k & d & K & A & X & N); exists k, d; repeat split; auto.
    pose proof (index_injective l k _ I); lia.
  - intros T l c L; destruct (D l c L) as (_ & b & E & B).
    destruct (descend (fun k => size (arrivals i) - index k (arrivals i))) with (l := l) (c := c) (b := b)
      as [n W%way_sym]; try easy.
    + intros k; pose proof (proj1 (index_bounds k (arrivals i))); lia.
    + eapply test_weaken; [apply T | cbn beta; lia].
    + exists n; unfold way_in; rewrite E; eapply way_weaken;
        [apply W | intros d [O F]; split; [easy | intros k K%F; lia]].
Qed.

Lemma robustness_test k : 0 <= k -> let listing := concat (departure i) in
  robust i k listing <-> neighbour_test i rows (fun n l => index n listing + k < index l listing).
Proof.
  intros K listing; split.
  - intros R l c L Behind; destruct (overtaking listing l k K (departs _ _ L)) as (other & P & Near & Far).
    destruct (satisfied_has_neighbour other l c) as (n & d & N & A & X); eauto 6; rewrite <- P; eapply departs, L.
  - intros T other _ Near; eapply test_satisfies, test_weaken; [apply T|]; intros; apply Near; eauto using departs.
Qed.
End Grid.

Theorem neighbour_test_exact : claim_neighbour_test_is_exact.
Proof.
  intros i rows cols Form Cycle Full listing; split; [eapply arrival_test; eauto|].
  split; [split | intros; eapply robustness_test; eauto]; [|eapply test_satisfies; eauto].
  intros S l c L; eapply satisfied_has_neighbour; eauto; eapply departs; eauto.
Qed.
