// Step one of a deployment: everything but the code and the Event Grid subscription, which needs the code to be running.

@description('Starts the name of every resource: lower-case letters and digits.')
@minLength(2)
@maxLength(10)
param prefix string = 'svor'

@description('A region that offers Flex Consumption.')
param location string = resourceGroup().location

@description('The most instances that each group of functions scales to, which bounds both the fan-out and the bill.')
@minValue(1)
@maxValue(1000)
param maximumInstances int = 40

@description('HTTP instances that never stop, so that no renter waits for a start. Each is billed while idle.')
@minValue(0)
param readyInstances int = 0

@description('How bookings and plans are copied: within a data centre, across zones, or to a second region too.')
@allowed(['Standard_LRS', 'Standard_ZRS', 'Standard_GRS', 'Standard_GZRS'])
param redundancy string = 'Standard_LRS'

@description('Days for which past bookings and replaced revisions are kept: 35 or more. With 0, they are kept for good.')
@minValue(0)
param retentionDays int = 0

@description('The SHA-256 of the operator key, in hex. Without it, that key opens neither members\' routes nor other clients\' bookings.')
param operatorKeySha256 string = ''

var name = '${prefix}${uniqueString(resourceGroup().id)}'

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2023-01-31' = {
  name: name
  location: location
}

module storage 'storage.bicep' = {
  name: 'svor-storage'
  params: {
    name: name
    location: location
    redundancy: redundancy
    principalId: identity.properties.principalId
  }
}

resource workspace 'Microsoft.OperationalInsights/workspaces@2023-09-01' = {
  name: name
  location: location
  properties: {
    sku: { name: 'PerGB2018' }
    retentionInDays: 30
  }
}

resource insights 'Microsoft.Insights/components@2020-02-02' = {
  name: name
  location: location
  kind: 'web'
  properties: {
    Application_Type: 'web'
    WorkspaceResourceId: workspace.id
    RetentionInDays: 30
  }
}

resource plan 'Microsoft.Web/serverfarms@2024-04-01' = {
  name: name
  location: location
  kind: 'functionapp'
  sku: { name: 'FC1', tier: 'FlexConsumption' }
  properties: { reserved: true }
}

resource app 'Microsoft.Web/sites@2024-04-01' = {
  name: name
  location: location
  kind: 'functionapp,linux'
  tags: { 'azd-service-name': 'functions' }
  identity: {
    type: 'UserAssigned'
    userAssignedIdentities: { '${identity.id}': {} }
  }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: storage.outputs.packageContainerUri
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
      scaleAndConcurrency: {
        // The largest size. It has two cores, and host.json runs two activities at once.
        instanceMemoryMB: 4096
        maximumInstanceCount: maximumInstances
        alwaysReady: readyInstances > 0 ? [{ name: 'http', instanceCount: readyInstances }] : []
        // One instance stores its waiting bookings in one write, whereas several take turns. So scale out late.
        triggers: { http: { perInstanceConcurrency: 100 } }
      }
    }
    siteConfig: {
      minTlsVersion: '1.2'
      appSettings: [
        { name: 'AzureWebJobsStorage__blobServiceUri', value: storage.outputs.endpoints.blob }
        { name: 'AzureWebJobsStorage__queueServiceUri', value: storage.outputs.endpoints.queue }
        { name: 'AzureWebJobsStorage__tableServiceUri', value: storage.outputs.endpoints.table }
        { name: 'AzureWebJobsStorage__credential', value: 'managedidentity' }
        { name: 'AzureWebJobsStorage__clientId', value: identity.properties.clientId }
        { name: 'APPLICATIONINSIGHTS_CONNECTION_STRING', value: insights.properties.ConnectionString }
        { name: 'SVOR_RETENTION_DAYS', value: retentionDays > 0 ? string(retentionDays) : '' }
        { name: 'SVOR_OPERATOR_KEY_SHA256', value: operatorKeySha256 }
        // The host answers 500 to a body over its own limit. So that is raised, and Svor's gives a 413 first.
        { name: 'FUNCTIONS_REQUEST_BODY_SIZE_LIMIT', value: '210000000' }
        // Flex Consumption cannot poll for blobs, and with both triggers enabled events get lost.
        { name: 'AzureWebJobs.SurveyPolled.Disabled', value: 'true' }
      ]
    }
  }
}

@description('The name of the Functions app, and of every other resource.')
output SVOR_NAME string = app.name

output SVOR_URL string = 'https://${app.properties.defaultHostName}/api'

output AZURE_RESOURCE_GROUP string = resourceGroup().name
