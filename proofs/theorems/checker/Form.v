(** The checker's tables say what the instance says, and its tests of form decide the specification's. *)

From Gridproof Require Export Steps Checker.

Lemma height'_eq f : height' f = height f.
Proof. destruct f; cbn; now plain. Qed.

Lemma width'_eq f : width' f = width f.
Proof. destruct f; cbn; now plain. Qed.

Lemma is_papers'_eq f : is_papers' f = is_papers f.
Proof. destruct f; unfold is_papers'; now plain. Qed.

Lemma robot_count'_eq i : robot_count' i = robot_count i.
Proof. unfold robot_count', robot_count; destruct (fleet i); now plain. Qed.

Lemma arranged'_eq i : arranged' i = arranged i.
Proof. unfold arranged'; plain; apply flat_map_ext; intros []; now plain. Qed.

Lemma by_load'_eq trucks : by_load' trucks = by_load trucks.
Proof. unfold by_load'; plain; apply flat_map_ext; intros []; now plain. Qed.

Lemma makespan'_eq p : makespan' p = makespan p.
Proof. unfold makespan'; now plain. Qed.

#[export] Hint Rewrite height'_eq width'_eq is_papers'_eq robot_count'_eq arranged'_eq by_load'_eq makespan'_eq
  @get_table_of : plain.

Lemma loads'_eq i : loads' i = loads i.
Proof. unfold loads'; now plain. Qed.

Lemma div_eucl_pair a b : Z.div_eucl a b = (a / b, a mod b).
Proof. unfold Z.div, Z.modulo; now destruct (Z.div_eucl a b). Qed.

Lemma read_chart_of lines c : or_else Blocked (read c (chart_of lines)) = kind_at (Drawn lines) c.
Proof.
  unfold read, chart_of, kind_at, item; plain; rewrite numbered_map,
    (lookup_map (fun line => table_of (numbered' 0 line))).
  destruct (lookup (fst c) _); cbn [option_map or_else]; [now plain | now rewrite get_empty].
Qed.

Lemma kind_in_eq f c : kind_in (survey_of f) c = kind_at f c.
Proof. destruct f; [easy | apply read_chart_of]. Qed.

#[export] Hint Rewrite loads'_eq kind_in_eq : plain.

Lemma reading_order cols : 1 <= cols -> forall rows, 0 <= rows ->
  flat_map (fun r => map' (pair r) (range 0 cols)) (range 0 rows) =
  map (fun k => (k / cols, k mod cols)) (range 0 (rows * cols)).
Proof.
  intros C; apply natlike_ind; [easy|]; intros rows R IH; rewrite Z.mul_succ_l; unfold Z.succ.
  rewrite !range_app, flat_map_app, map_app, IH by nia; f_equal.
  change (range (0 + rows) 1) with [rows + 0]; cbn [flat_map]; rewrite app_nil_r, map'_eq; unfold range.
  rewrite !map_map; apply map_ext_in; intros k K%in_seq.
  f_equal; [apply (Z.div_unique _ _ _ (Z.of_nat k)) | apply (Z.mod_unique _ _ rows)]; lia.
Qed.

Lemma listing_eq i wanted : floor_form i -> wanted Blocked = false ->
  let x := listing_of (survey_of (ground i)) wanted in
  count x = size (cells wanted (ground i)) /\ forall k, cell_number x k = item (-1, -1) k (cells wanted (ground i)).
Proof.
  unfold floor_form; destruct (ground i) as [rows cols|lines]; intros [R C] B.
  - rewrite grid_cells by easy; cbn [survey_of listing_of count cell_number]; set (n := _ - _).
    assert (0 <= n) by (unfold n; destruct (wanted StorageCell), (wanted TwoWayDock); nia).
    rewrite size_map, size_range by easy; split; [easy|]; intros k; destruct (_ && _) eqn:E.
    + now rewrite item_range, div_eucl_pair by lia.
    + rewrite item_outside; [easy | rewrite size_map, size_range; lia].
  - unfold survey_of, listing_of; cbv zeta; set (cs := filter' _ _).
    enough (cs = cells wanted (Drawn lines)) as -> by (cbn [count cell_number]; split; intros; now plain).
    unfold cs, cells, kind_in; plain; rewrite reading_order by (easy || apply size_nonneg).
    induction (map _ _) as [|c rest IH]; [easy|]; cbn [filter]; rewrite <- IH, read_chart_of.
    destruct (kind_at _ c) eqn:E; cbn [is_open filter]; now rewrite ?read_chart_of, ?E, ?B.
Qed.

Lemma is_some_spec {A} (x : option A) : is_some x = true <-> given x.
Proof. now destruct x. Qed.

Lemma is_none_spec {A} (x : option A) : negb (is_some x) = true <-> x = None.
Proof. now destruct x. Qed.

Lemma if_given {A} (x : option A) b : negb (is_some x) || b = true <-> (given x -> b = true).
Proof. destruct x; unfold given; cbn; intuition congruence. Qed.

Lemma if_any {A} (xs : list A) b : is_empty xs || b = true <-> (xs <> [] -> b = true).
Proof. destruct xs; cbn; intuition congruence. Qed.

Lemma both_given {A B} (x : option A) (y : option B) : eqb (is_some x) (is_some y) = true <-> (given x <-> given y).
Proof. rewrite eqb_true_iff, eq_iff_eq_true, !is_some_spec; easy. Qed.

Lemma forallb_spec {A} (f : A -> bool) (P : A -> Prop) xs :
  (forall x, f x = true <-> P x) -> forallb f xs = true <-> Forall P xs.
Proof. intros H; rewrite forallb_forall, Forall_forall; now setoid_rewrite H. Qed.

Lemma both (a b : bool) (P Q : Prop) : (a = true <-> P) -> (b = true <-> Q) -> a && b = true <-> P /\ Q.
Proof. rewrite andb_true_iff; tauto. Qed.

(** Splits [a && b && ... = true <-> P /\ Q /\ ...] into one goal a part. *)
Ltac by_parts := rewrite <- ?andb_assoc; repeat simple apply both.

Lemma included_spec xs ys : included xs ys = true <-> incl xs ys.
Proof. unfold included; rewrite forallb_forall; now setoid_rewrite member_spec. Qed.

Lemma same_loads_spec xs ys : same_loads xs ys = true <-> same_members xs ys.
Proof. apply both; apply included_spec. Qed.

Lemma rectangle_spec {A} rows cols (lines : list (list A)) :
  rectangle_ok rows cols lines = true <-> rectangle rows cols lines.
Proof. apply both; [|apply forallb_spec; intros]; plain; apply Z.eqb_eq. Qed.

Lemma trucks_spec trucks : trucks_ok trucks = true <-> trucks_form trucks.
Proof. apply both; [plain; apply distinct_spec | apply forallb_spec; now intros []]. Qed.

Lemma steps_spec {A} (xs : list A) steps : steps_ok xs steps = true <-> steps_for xs steps.
Proof.
  apply both; [plain; apply Z.eqb_eq|]; generalize 1; induction steps; cbn; intros; [repeat constructor|].
  rewrite andb_true_iff, Z.leb_le, IHsteps; split; [intros []; auto | intros [S H]%Sorted_inv; now invert H].
Qed.

Lemma limits_spec t : limits_ok t = true <-> within_limits t.
Proof.
  unfold limits_ok, within_limits; plain; rewrite (map_ext _ _ makespan'_eq).
  by_parts; try apply forallb_spec; intros; apply Z.leb_le.
Qed.

Lemma floor_spec i : floor_ok i = true <-> floor_form i.
Proof. unfold floor_ok, floor_form; plain; destruct (ground i); apply both; auto using Z.leb_le, rectangle_spec. Qed.

Lemma phases_spec i phases : phases_ok i phases = true <-> phases_form i phases.
Proof.
  destruct phases as [|[] [|[] []]]; cbn; try easy; by_parts; auto using is_some_spec, is_none_spec.
Qed.

Lemma plan_spec i p : plan_ok i p = true <-> plan_form i p.
Proof.
  unfold plan_ok, plan_form; plain; by_parts; [apply Z.eqb_eq | apply forallb_spec..].
  1: intros script; apply forallb_spec; intros []; [easy | apply Z.leb_le].
  all: intros [t l]; cbn [event_form]; by_parts; auto using Z.leb_le, member_spec; now destruct (phase_of p).
Qed.

Lemma orders_spec i : orders_ok i = true <-> orders_form i.
Proof. unfold orders_ok, orders_form; plain; by_parts; auto using distinct_spec, trucks_spec, same_loads_spec. Qed.

Section Site.
Variable i : instance.
Hypothesis F : floor_form i.
Let w := site_of i.

Lemma kind_eq c : kind_in (land w) c = kind_at (ground i) c.
Proof. apply kind_in_eq. Qed.

Lemma count_eq wanted : wanted Blocked = false -> count (listing_of (land w) wanted) = size (cells wanted (ground i)).
Proof. intros; now apply listing_eq. Qed.

Lemma inbound_eq : count (inbound w) = size (docks i).
Proof. now apply count_eq. Qed.

Lemma number_eq l : get l (numbers w) = arrival_number i l.
Proof. unfold w, site_of, numbers, arrival_numbers; now plain. Qed.

Lemma batch_eq l : batch w l = batch_of i l.
Proof. unfold batch; now rewrite inbound_eq, number_eq. Qed.

Lemma dock_eq l : dock w l = dock_of i l.
Proof. unfold dock; rewrite inbound_eq, number_eq; now apply (listing_eq i is_inbound). Qed.

Lemma entry_eq l : get l (entry w) = entry_of i l.
Proof. unfold w, site_of, entry, entries; now plain. Qed.

Lemma earliest_eq e : earliest' w e = earliest i e.
Proof. destruct e; unfold w, site_of, earliest', releases, due_steps; now plain. Qed.

Lemma first_poses_eq : first_poses' i (land w) = first_poses i.
Proof.
  unfold first_poses', first_poses, counted_cell; destruct (fleet i) as [m|]; [|easy]; plain.
  destruct (_ && _); [easy|]; rewrite (count_eq is_storage) by easy; apply map_ext; intros r; f_equal.
  destruct (m <=? _); rewrite count_eq by easy; now apply listing_eq.
Qed.

Lemma docks_spec : docks_ok i w = true <-> docks_form i.
Proof. apply both; now rewrite if_any, Z.leb_le, ?inbound_eq, ?count_eq. Qed.

Lemma robots_spec : robots_ok i w = true <-> robots_form i.
Proof.
  unfold robots_ok, robots_form; rewrite first_poses_eq; plain; by_parts; auto using Z.leb_le, distinct_cells_spec.
  apply forallb_spec; intros; now rewrite kind_eq.
Qed.

Lemma arrangement_spec : arrangement_ok i w = true <-> arrangement_form i.
Proof.
  unfold arrangement_ok, arrangement_form; plain; by_parts; [| apply distinct_spec |].
  - destruct (arrangement i); [|easy]; rewrite rectangle_spec.
    destruct (ground i); plain; (split; [now intros H ? [= <-] | auto]).
  - apply forallb_spec; intros; now rewrite kind_eq.
Qed.

Lemma cycle_spec : cycle_ok i w = true <-> cycle_form i.
Proof.
  unfold cycle_ok, cycle_form; plain; rewrite count_eq by easy.
  by_parts; auto using is_none_spec, Z.leb_le; now rewrite if_given, same_loads_spec.
Qed.

Lemma dues_spec trucks steps : dues_ok w trucks steps = true <-> dues_form i trucks steps.
Proof.
  apply both; [apply steps_spec|]; plain; apply forallb_spec; intros []; rewrite earliest_eq; apply Z.leb_le.
Qed.

Lemma stream_spec : stream_ok i w = true <-> stream_form i.
Proof.
  unfold stream_ok, stream_form; plain; by_parts; auto using both_given, distinct_spec, included_spec, steps_spec,
    dues_spec.
Qed.

Lemma goal_spec ph s : goal_ok i w ph s = true <-> goal i ph s.
Proof.
  unfold goal_ok, goal; plain; rewrite <- Forall_forall; apply forallb_spec; intros l.
  rewrite entry_eq; plain; unfold has_gone, stored, is.
  destruct ph, (place_of s l) as [|d| |]; rewrite ?kind_eq; cbn [andb];
    try solve [clear; destruct (entry_of i l); (split; [easy|]); intros H; decompose [ex and] H; congruence];
    try solve [destruct (entry_of i l); split; try easy; now intros (? & ? & _)].
  - apply both; [split; [eauto | now intros (c & [= <-] & H)]|].
    destruct (lookup l (arranged i)) as [c|]; [|easy]; destruct (cell_eqb_spec c d); [intuition congruence|].
    split; [easy | intros H; specialize (H c eq_refl); congruence].
  - destruct (entry_of i l); [easy|]; split; [eauto | now intros (c & [= <-] & H)].
Qed.
End Site.

(** Either the form is at fault, or the verdict is that of the rules. *)
Lemma check_form t : let i := problem t in
  (exists why, check t = Unusable why) /\ ~ (within_limits t /\ well_formed t) \/
  check t = play_all i (site_of i) (plans t) (first_machine i (site_of i) (map phase_of (plans t))) /\
  within_limits t /\ well_formed t.
Proof.
  intros i; unfold check, well_formed, instance_form; plain; fold i.
  assert (forall (b : bool) why rest (P Q : Prop) goal, (b = true <-> P) -> (Q -> P) ->
            (P -> (exists why, rest = Unusable why) /\ ~ Q \/ rest = goal /\ Q) ->
            let v := if b then rest else Unusable why in (exists why, v = Unusable why) /\ ~ Q \/ v = goal /\ Q)
              as next.
  { intros [] why rest P Q goal B N H; [now apply H, B | left; split; [now exists why | now intros X%N%B]]. }
  eapply next; [apply limits_spec | tauto | intro].
  eapply next; [apply floor_spec | tauto | intro].
  eapply next; [apply phases_spec | tauto | intro].
  eapply next; [apply forallb_spec, plan_spec | tauto | intro].
  eapply next; [now apply docks_spec | tauto | intro].
  eapply next; [now apply robots_spec | tauto | intro].
  eapply next; [now apply arrangement_spec | tauto | intro].
  eapply next; [apply orders_spec | tauto | intro].
  destruct (due i); (eapply next; [now apply stream_spec || apply cycle_spec | tauto | right; tauto]).
Qed.
