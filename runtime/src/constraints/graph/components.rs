//! Strongly connected components, by Tarjan's algorithm with an explicit stack.
//!
//! petgraph's version recurses, and its iterative alternative allocates for every component.

/// The successors of the vertices 0, 1, 2 and so on, back to back.
pub struct Adjacency {
    /// Where the successors of each vertex start, and lastly where they all end.
    starts: Vec<usize>,
    targets: Vec<u32>,
}

const UNVISITED: u32 = 0;
/// Larger than any low link, so that edges into a finished component have no effect.
const FINISHED: u32 = u32::MAX;

/// A vertex on the path of the search.
struct Visit {
    vertex: usize,
    next_edge: usize,
    /// How many vertices were open once this one was. It serves as the vertex's preorder number.
    height: u32,
}

impl Adjacency {
    pub fn new() -> Self {
        Adjacency { starts: vec![0], targets: Vec::new() }
    }

    pub fn vertices(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn edges(&self) -> usize {
        self.targets.len()
    }

    pub fn add_edge(&mut self, target: u32) {
        self.targets.push(target);
    }

    /// Adds a vertex, with the edges that were added since the one before.
    pub fn finish_vertex(&mut self) {
        self.starts.push(self.targets.len());
    }

    /// Hands over each component after all those that it reaches.
    pub fn components(&self, mut found: impl FnMut(&[u32])) {
        let mut low_links = vec![UNVISITED; self.vertices()];
        let (mut open, mut path) = (Vec::new(), Vec::new());
        // Starting from the back keeps unrelated vertices in their order, once the result is reversed.
        for start in (0..self.vertices()).rev() {
            if low_links[start] == UNVISITED {
                path.push(self.enter(start, &mut open, &mut low_links));
            }
            while let Some(visit) = path.last_mut() {
                if let Some(target) = self.next_unvisited(visit, &mut low_links) {
                    path.push(self.enter(target, &mut open, &mut low_links));
                    continue;
                }
                if low_links[visit.vertex] == visit.height {
                    let below = visit.height as usize - 1;
                    found(&open[below..]);
                    open.drain(below..).for_each(|member| low_links[member as usize] = FINISHED);
                }
                path.pop();
            }
        }
    }

    fn enter(&self, vertex: usize, open: &mut Vec<u32>, low_links: &mut [u32]) -> Visit {
        open.push(vertex as u32);
        low_links[vertex] = open.len() as u32;
        Visit { vertex, next_edge: self.starts[vertex], height: open.len() as u32 }
    }

    /// Stops at the edge to an unvisited vertex, so as to take that vertex's low link on return.
    fn next_unvisited(&self, visit: &mut Visit, low_links: &mut [u32]) -> Option<usize> {
        for &target in &self.targets[visit.next_edge..self.starts[visit.vertex + 1]] {
            match low_links[target as usize] {
                UNVISITED => return Some(target as usize),
                low_link => low_links[visit.vertex] = low_links[visit.vertex].min(low_link),
            }
            visit.next_edge += 1;
        }
        None
    }
}
