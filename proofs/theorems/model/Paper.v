(** On the paper's grid a way needs only one cell of the front row. So it has at most rows x cols + 1 cells,
    which leaves room for [cols] robots. *)

From Gridproof Require Export Direct.

Lemma numbered_last {A} (xs : list A) y k z : forall first, In (k, z) (numbered first (xs ++ [y])) ->
  k < first + size xs /\ In z xs \/ k = first + size xs /\ z = y.
Proof.
  induction xs as [|x xs IH]; intros first; cbn [app numbered In].
  - intros [[= <- <-]|[]]; right; split; [cbn; lia | easy].
  - rewrite size_cons; pose proof (size_nonneg xs); intros [[= <- <-]|[[]|[]]%IH]; [left.. | right]; split; auto; lia.
Qed.

Lemma papers_is_a_grid i : floor_form i -> is_papers (ground i) = true ->
  let f := ground i in
  (1 <= height f - 1 /\ 1 <= width f) /\ forall c, kind_at f c = grid_kind (height f - 1) (width f) c.
Proof.
  unfold floor_form; destruct (ground i) as [rows cols|lines]; [cbn [height width kind_at]; now rewrite Z.add_simpl_r|].
  cbv zeta; generalize (width (Drawn lines)); intros cols (C & _ & Wide); cbn [is_papers height kind_at].
  rewrite <- (rev_involutive lines) in *; generalize dependent (rev lines); intros turned; rewrite rev_involutive.
  destruct turned as [|docks [|front back]]; try easy; set (above := front :: back).
  assert (1 <= size (rev above)) by (unfold size; rewrite rev_length; cbn [above length]; lia); clearbody above.
  cbn [rev]; rewrite andb_true_iff, !forallb_forall, Forall_forall; intros Wide [Docks Above].
  assert (size (rev above ++ [docks]) = size (rev above) + 1) as S by apply size_app.
  rewrite S, Z.add_simpl_r; split; [easy|]; intros [r c]; unfold grid_kind; cbn [fst snd].
  assert (0 <= r < size (rev above ++ [docks]) \/ ~ 0 <= r < size (rev above ++ [docks])) as [R|R] by lia;
    [|rewrite (item_outside [] r) by easy; destruct (_ && _) eqn:E; [lia | easy]].
  pose proof (item_in [] r _ R) as Line; set (line := item [] r _) in *; apply numbered_last in Line.
  assert (size line = cols) as W by (apply Wide, in_or_app; destruct Line as [[]|[_ ->]]; cbn; auto).
  destruct (_ && _) eqn:E; [|apply item_outside; lia].
  assert (In (item Blocked c line) line) as K by (eapply numbered_in, item_in; lia).
  destruct (Z.eqb_spec r (size (rev above))), Line as [[? L]|[? L]]; try lia.
  - rewrite L in *; apply Docks in K; now destruct (item Blocked c docks).
  - apply in_rev, Above in L; rewrite forallb_forall in L; apply L in K; now destruct (item Blocked c line).
Qed.

Section Grid.
Variables (i : instance) (rows cols : Z).
Hypotheses (Form : instance_form i) (grid_size : 1 <= rows /\ 1 <= cols).
Hypothesis Ground : forall c, kind_at (ground i) c = grid_kind rows cols c.

Lemma grid_is wanted r c : wanted Blocked = false -> is i wanted (r, c) <->
  0 <= c < cols /\ (0 <= r < rows /\ wanted StorageCell = true \/ r = rows /\ wanted TwoWayDock = true).
Proof.
  intros B; pose proof grid_size; unfold is; rewrite Ground; unfold grid_kind; cbn [fst snd].
  destruct (_ && _) eqn:E; [destruct (Z.eqb_spec r rows)|]; rewrite ?B; intuition (easy || lia).
Qed.

Lemma grid_open r c : is i is_open (r, c) <-> 0 <= r <= rows /\ 0 <= c < cols.
Proof. pose proof grid_size; rewrite grid_is by easy; cbn; lia. Qed.

Lemma grid_connected : connected i.
Proof.
  intros [r a] [q b] A%grid_open B%grid_open.
  assert (forall (free : cell -> Prop) c x y, (forall k, x <= k <= y \/ y <= k <= x -> free (k, c)) -> exists n,
    way free (x, c) (y, c) n) as Down
    by (intros free c x y; apply (along_a_line free (fun k => (k, c))); now exists South).
  destruct (Down (is i is_open) a r q) as [m V]; [intros; apply grid_open; lia|].
  destruct (along_a_row (is i is_open) q a b) as [n W]; [intros; apply grid_open; lia|].
  inversion W; subst; eauto using way_join.
Qed.

Lemma reach_the_front free c d n : way free c d n -> fst c < rows -> fst d = rows ->
  exists b m, way (fun x => free x /\ (fst x < rows - 1 \/ x = (rows - 1, b))) c (rows - 1, b) m.
Proof.
  induction 1 as [|[r a] d e n C A _ IH]; cbn [fst]; intros Inside Dock; [lia|];
    destruct (Z.eq_dec r (rows - 1)) as [->|].
  - exists a, 1; constructor; auto.
  - destruct IH as (b & m & W); [destruct A as [[] ->]; cbn; lia | easy |].
    exists b, (m + 1); apply onward with d; try easy; split; [easy | left; cbn; lia].
Qed.

Lemma short_way avoided l c d n : In (l, c) (arranged i) -> is i is_outbound d \/ is i is_inbound d ->
  way (clear_of i avoided) c d n -> exists m, m <= rows * cols + 1 /\ way (clear_of i avoided) c d m.
Proof.
  assert (forall k r a, In (k, (r, a)) (arranged i) -> r < rows) as Stored
    by (intros k r a K%(arranged_on_storage i Form)%grid_is; [cbn in K; lia | easy]).
  destruct c as [r a], d as [q e]; rewrite !grid_is by easy; cbn [is_inbound is_outbound]; intros L%Stored D W.
  assert (q = rows) as -> by lia; pose proof grid_size as []; destruct (reach_the_front _ _ _ _ W L eq_refl) as (b & m & V).
  set (cs := (rows - 1, b) :: list_prod (rows :: range 0 (rows - 1)) (range 0 cols)).
  destruct (way_ends _ _ _ _ V) as (_ & [[B%grid_open _] _] & _).
  destruct (along_a_row (fun x => clear_of i avoided x /\ In x cs) rows b e) as [k Docks].
  { intros x X; split; [split; [apply grid_open; lia | intros j J%Stored; lia]|].
    right; apply in_prod; [now left | apply in_range; lia]. }
  destruct (shorten cs (fun x => clear_of i avoided x /\ In x cs) (r, a) (rows, e) (k + m)) as (j & J & Short);
    [easy | |].
  - eapply way_join, Docks; [eapply way_weaken; [apply V|] | exists South; cbn; f_equal; lia].
    intros x [C [X|X]]; (split; [easy|]); [right | now left]; destruct x, C as [C%grid_open _]; cbn in X.
    apply in_prod; [right|]; apply in_range; lia.
  - exists j; split; [|eapply way_weaken; [apply Short | easy]].
    unfold cs, size, range, cell in J; cbn [length] in J; rewrite prod_length in J; cbn [length] in J.
    rewrite !map_length, !seq_length in J; nia.
Qed.
End Grid.

Theorem direct_plan_on_a_grid : claim_direct_plan_exists_on_a_grid.
Proof.
  intros i phases listing Form Cycle Given Phases Papers Trucks Arrival Departure Robots.
  destruct (papers_is_a_grid i (proj1 Form) Papers) as [Size Ground].
  set (rows := height (ground i) - 1) in *; set (cols := width (ground i)) in *.
  assert (cells is_open (ground i) = cells is_open (Grid rows cols)) as Cells.
  { unfold cells; cbn [height width kind_at]; unfold rows at 2; rewrite Z.sub_add.
    apply filter_ext; intros; now rewrite Ground. }
  pose proof (short_way i rows cols Form Size Ground) as Short.
  apply (direct_plan i phases listing (rows * cols + 1)); eauto using grid_connected.
  - intros P l c L; destruct (Arrival P l c L) as [n W%way_sym].
    eapply Short in W as (m & M & W%way_sym); eauto; right; apply dock_is_inbound; [apply Form|].
    apply arranged_arrives; eauto; destruct phases as [|[] [|[] []]]; cbn in P, Phases; intuition congruence.
  - intros P l c L; destruct (Departure P l c L) as (n & d & D & W); eapply Short in W as (m & M & W); eauto.
    exists m; split; [easy | now exists d].
  - rewrite Cells, grid_cells by easy; cbn [is_open]; rewrite size_map, size_range; nia.
Qed.
