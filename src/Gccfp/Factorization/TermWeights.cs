namespace Gccfp.Factorization;

/// <summary>
/// The constants of O = ‖s_F·F − UVᵀ‖² + ‖s_H·FD − PXᵀ‖² + ‖PW − U‖² + α‖s_D·D − VVᵀ‖² + λ‖XC − V‖² + δ(‖CCᵀ − I‖² + ‖WWᵀ − I‖²).
/// The three scales are 1 in the published method.
/// </summary>
internal readonly record struct TermWeights(double Alpha, double Lambda, double Delta, double ScaleF = 1, double ScaleH = 1, double ScaleD = 1);

/// <summary>The objective, the δ term included, and that term alone.</summary>
internal readonly record struct ObjectiveValue(double Total, double Penalty);
