using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Airfoils;

/// <summary>An element whose plain flap has been turned.</summary>
/// <param name="Element">The element with its new outline.</param>
/// <param name="Nose">The leading edge of the undeflected element, which parts the upper side from the lower.</param>
/// <param name="Hinge">The point about which the flap was turned.</param>
/// <param name="UpperJoint">Where the flap's own skin starts on the upper side.</param>
/// <param name="LowerJoint">The same on the lower side.</param>
internal sealed record DeflectedFlap(Airfoil Element, Point2 Nose, Point2 Hinge, Point2 UpperJoint, Point2 LowerJoint);
