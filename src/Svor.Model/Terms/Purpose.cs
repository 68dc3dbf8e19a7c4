namespace Svor.Model.Demand;

/// <summary>What a person does at one end of a trip.</summary>
public enum Purpose
{
    /// <summary>Being at home.</summary>
    Home,

    /// <summary>Work, or business for it.</summary>
    Work,

    /// <summary>Education at any level.</summary>
    School,

    /// <summary>Day care or nursery.</summary>
    Childcare,

    /// <summary>Medical care.</summary>
    Medical,

    /// <summary>Exercise or sport.</summary>
    Fitness,

    /// <summary>A community meeting.</summary>
    Community,

    /// <summary>Unpaid work for others.</summary>
    Volunteering,

    /// <summary>Visiting friends or family.</summary>
    Visit,

    /// <summary>Going out for leisure.</summary>
    Entertainment,

    /// <summary>Buying goods.</summary>
    Shopping,

    /// <summary>Eating out.</summary>
    Meal,

    /// <summary>Personal business.</summary>
    Errand,

    /// <summary>Taking or fetching someone else.</summary>
    Escort,

    /// <summary>A known purpose that is none of these.</summary>
    Other,
}
