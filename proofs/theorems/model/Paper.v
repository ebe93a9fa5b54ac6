(** On the paper's grid a way needs only one cell of the front row. So it has at most rows x cols + 1 cells,
    which leaves room for [cols] robots. *)

From Gridproof Require Export Direct.

Section Grid.
Variables (i : instance) (rows cols : Z).
Hypotheses (Form : instance_form i) (Ground : ground i = Grid rows cols).

Lemma grid_size : 1 <= rows /\ 1 <= cols.
Proof. destruct Form as [F _]; unfold floor_form in F; now rewrite Ground in F. Qed.

Lemma grid_is wanted r c : wanted Blocked = false -> is i wanted (r, c) <->
  0 <= c < cols /\ (0 <= r < rows /\ wanted StorageCell = true \/ r = rows /\ wanted TwoWayDock = true).
Proof.
  intros B; pose proof grid_size; unfold is; rewrite Ground; cbn [kind_at]; unfold grid_kind; cbn [fst snd].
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
  assert (q = rows) as -> by lia; destruct grid_size, (reach_the_front _ _ _ _ W L eq_refl) as (b & m & V).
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
  intros i rows cols phases listing Form Cycle Given Phases Ground Trucks Arrival Departure Robots.
  pose proof (short_way i rows cols Form Ground) as Short; destruct (grid_size i rows cols Form Ground).
  apply (direct_plan i phases listing (rows * cols + 1)); eauto using grid_connected.
  - intros P l c L; destruct (Arrival P l c L) as [n W%way_sym].
    eapply Short in W as (m & M & W%way_sym); eauto; right; apply dock_is_inbound; [apply Form|].
    apply arranged_arrives; eauto; destruct phases as [|[] [|[] []]]; cbn in P, Phases; intuition congruence.
  - intros P l c L; destruct (Departure P l c L) as (n & d & D & W); eapply Short in W as (m & M & W); eauto.
    exists m; split; [easy | now exists d].
  - rewrite Ground, grid_cells by easy; cbn [is_open]; rewrite size_map, size_range; nia.
Qed.
