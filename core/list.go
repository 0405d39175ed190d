package core

import "context"

// Best lists the k best points of p.
func (s *Solver) Best(ctx context.Context, p *Problem, k int) (List, error) {
	return List{}, ErrInternal
}

// AllOptima lists the optimal points of p, at most limit of them.
func (s *Solver) AllOptima(ctx context.Context, p *Problem, limit int) (List, error) {
	return List{}, ErrInternal
}
