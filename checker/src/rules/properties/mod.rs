//! Properties of the variety, once its ring is proved (`spec/properties.md`).
//!
//! Each value is computed from the evidence, in JSON, and must be the stated text.

mod cones;
mod intersection;
mod points;

use super::*;

/// The text of each property, by its key.
type Values = BTreeMap<String, String>;

impl<F: Fibre> State<'_, F> {
    pub fn properties(&mut self, stated: &Values, proof: &PropertyProof) -> Result<()> {
        self.positive = self.ring.read_free(&proof.positive)?;
        self.ring.weights(&self.positive)?;
        each(&proof.smoothness, |proof| self.prove_smooth(proof))?;
        // Only some properties need this class, so it may be past a limit.
        let class = self.anticanonical();
        for (key, value) in stated {
            let found = self.property(key, &class, proof);
            let found = found.map_err(|e| e.at(key.escape_debug()))?;
            require!(found == *value, "a stated property has another value");
        }
        Ok(())
    }

    fn property(&self, key: &str, class: &Result<Class>, proof: &PropertyProof) -> Result<String> {
        let (rank, width) = (self.ring.rank, self.ring.width());
        let free = || class.clone().map(|class| class[..rank].to_vec());
        Ok(match key {
            "smooth" if self.is_smooth => "true".into(),
            "smooth" => self.is_singular(proof).map(|()| "false".into())?,
            "anticanonical" if class.clone()?.len() == width => format!("{:?}", class.clone()?),
            "anticanonical_free" => format!("{:?}", free()?),
            "fano" => self.is_fano(&free()?, proof)?.to_string(),
            "degree" => format!("\"{}\"", self.degree(&free()?, proof)?),
            "intersections" if self.dimension() == 2 => format!("{:?}", self.intersections(proof)?),
            "effective" => format!("{:?}", self.rays(self.rays(self.ring.degrees.clone())?)?),
            "movable" => format!("{:?}", self.movable_cone()?),
            "nef" => format!("{:?}", self.nef_cone(proof)?),
            _ => return Err(Refusal::new("no rule gives a stated property")),
        })
    }

    /// The class -K. Unless adjunction gives it, it has the free coordinates only.
    fn anticanonical(&self) -> Result<Class> {
        let (ring, budget) = (&self.ring, self.context.budget);
        if self.is_complete_intersection() {
            let leaders = self.relations.iter().flat_map(|f| f.keys().next());
            let below = leaders.flat_map(|m| m.powers().map(|(x, e)| (x, -i128::from(e))));
            return bounded(ring.class((0..ring.len()).map(|x| (x, 1)).chain(below))?);
        }
        let value = |form: &[i128]| {
            Series::of(budget, &self.leads, &ring.weights(form)?)?.symmetry(budget, self.krull)
        };
        // So large a multiple of the positive form stays positive when a coordinate is added.
        let scale = (ring.degrees.iter().flatten()).fold(1, |most, x| most.max(1 - x));
        let form = bounded(self.positive.iter().map(|x| x * scale))?;
        let before = value(&form)?;
        bounded(each(0..ring.rank, |i| {
            let mut form = form.clone();
            form[i] += 1;
            Ok(value(&form)? - &before)
        })?)
    }
}
